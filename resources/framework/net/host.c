#include "net/host.h"

#define FIRST_EPHEMERAL_PORT 0xC000u

APP_CONFIG AppConfig;
APP_CONFIG NETConf[2];
BOOL DHCPAssigned;
BOOL MACLinked;
bool flyportNetIsOn;
bool flyportNetIsReady;

const NODE_INFO flyportBroadcastNode = {{IP_BROADCAST}, {{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}}};

bool flyportIsBroadcast(IpAddress address)
{
    return address == IP_BROADCAST || address == (ownAddress() | ~AppConfig.MyMask.Val);
}

NODE_INFO flyportMulticastNode(IpAddress group)
{
    IP_ADDR address = {group};
    return (NODE_INFO){address,
                       {{0x01, 0x00, 0x5E, address.v[1] & 0x7F, address.v[2], address.v[3]}}};
}

bool flyportIsFactoryMac(const MAC_ADDR *mac)
{
    static const MAC_ADDR none, placeholder = {{0x00, 0x04, 0xA3}};
    return memcmp(mac, &none, sizeof *mac) == 0 || memcmp(mac, &placeholder, sizeof *mac) == 0;
}

uint8_t flyportHostNameLength(void)
{
    uint8_t length = 0;
    while (length < HOST_NAME_LENGTH && AppConfig.NetBIOSName[length] > ' ')
        length++;
    return length;
}

/* The board has no random generator, so this mixes its MAC address with two timers. */
uint16_t flyportNetRandom(void)
{
    static uint16_t state;
    state += TMR1 + TMR5 + (AppConfig.MyMACAddr.v[4] << 8 | AppConfig.MyMACAddr.v[5]);
    state ^= state << 7;
    state ^= state >> 9;
    state ^= state << 8;
    return state;
}

uint16_t flyportNetEphemeralPort(void)
{
    static uint16_t last;
    last = (last == 0 ? flyportNetRandom() : last + 1) | FIRST_EPHEMERAL_PORT;
    return last;
}

uint16_t flyportParsePort(const char *text)
{
    if (text == NULL)
        return 0;
    while (*text == ' ')
        text++;
    uint32_t port = 0;
    while (*text >= '0' && *text <= '9' && port <= UINT16_MAX)
        port = port * 10 + (*text++ - '0');
    return port <= UINT16_MAX ? port : 0;
}
