/* NETlib.h: the custom profile, and its copy in flash. */
#include <ctype.h>
#include "libpic30.h"
#include "net/host.h"
#include "net/profiles.h"
#include "net/util.h"

/*
 * The page after the bootloader, which erases it at each download. It has the same layout as in the
 * original framework.
 */
#define SAVED_PAGE 0x2A000ul
#define SAVED_MARK 0x0A0B
/* A word of flash takes two addresses and holds two of the profile's bytes. */
#define SAVED_PROFILE (SAVED_PAGE + 2)

_Static_assert(sizeof(APP_CONFIG) == 152, "Profiles that are already saved have this size.");

MAC_ADDR flyportCustomBssid = {{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};

static APP_CONFIG *const custom = &NETConf[WF_CUSTOM];

static void setHostName(const char *name)
{
    for (uint8_t index = 0; index < HOST_NAME_LENGTH; index++)
        custom->NetBIOSName[index] = *name != '\0' ? toupper(*name++) : ' ';
}

static void setNetworkType(const char *type)
{
    if (strcmp(type, INFRASTRUCTURE) == 0)
        custom->networkType = WF_INFRASTRUCTURE;
    else if (strcmp(type, ADHOC) == 0)
        custom->networkType = WF_ADHOC;
    else if (strcmp(type, SOFTAP) == 0)
        custom->networkType = WF_SOFT_AP;
}

void NETSetParam(int parameter, char value[])
{
    BYTE *text = (BYTE *)value;
    switch (parameter) {
    case MY_IP_ADDR:
        if (StringToIPAddress(text, &custom->MyIPAddr))
            custom->DefaultIPAddr = custom->MyIPAddr;
        break;
    case SUBNET_MASK:
        if (StringToIPAddress(text, &custom->MyMask))
            custom->DefaultMask = custom->MyMask;
        break;
    case MY_GATEWAY:
        StringToIPAddress(text, &custom->MyGateway);
        break;
    case PRIMARY_DNS:
        StringToIPAddress(text, &custom->PrimaryDNSServer);
        break;
    case SECONDARY_DNS:
        StringToIPAddress(text, &custom->SecondaryDNSServer);
        break;
    case NETBIOS_NAME:
        setHostName(value);
        break;
    case DHCP_ENABLE:
        if (strcmp(value, ENABLED) == 0 || strcmp(value, DISABLED) == 0)
            custom->Flags.bIsDHCPEnabled = strcmp(value, ENABLED) == 0;
        break;
    case SSID_NAME:
        strncpy((char *)custom->MySSID, value, sizeof custom->MySSID);
        custom->SsidLength = min16(strlen(value), sizeof custom->MySSID);
        break;
    case NETWORK_TYPE:
        setNetworkType(value);
        break;
    case BSSID:
        memcpy(&flyportCustomBssid, value, sizeof flyportCustomBssid);
        break;
    }
}

/* The mark is written last, so a reset in the middle leaves no profile and not half of one. */
void NETCustomSave(void)
{
    const uint8_t *bytes = (const uint8_t *)custom;
    flyportNetLock();
    NETCustomDelete();
    for (uint16_t at = 0; at < sizeof *custom; at += 2)
        _write_flash_word16(SAVED_PROFILE + at, (uint16_t)bytes[at + 1] << 8 | bytes[at]);
    _write_flash_word16(SAVED_PAGE, SAVED_MARK);
    flyportNetUnlock();
}

BOOL NETCustomExist(void)
{
    uint16_t mark;
    _memcpy_p2d16(&mark, SAVED_PAGE, sizeof mark);
    return mark == SAVED_MARK;
}

void NETCustomLoad(void)
{
    flyportNetLock();
    if (NETCustomExist()) {
        _memcpy_p2d16(custom, SAVED_PROFILE, sizeof *custom);
        /* Firmware for Ethernet from the original tools saved nothing in these places. */
        custom->SsidLength = min16(custom->SsidLength, sizeof custom->MySSID);
        custom->SecurityKeyLength = min16(custom->SecurityKeyLength, sizeof custom->SecurityKey);
    }
    flyportNetUnlock();
}

void NETCustomDelete(void)
{
    _erase_flash(SAVED_PAGE);
}
