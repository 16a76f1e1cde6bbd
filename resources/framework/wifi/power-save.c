/* Power save: the module dozes between the access point's beacons. */
#include "net/dhcp-client.h"
#include "wifi/wifi.h"

#define WAKES_FOR_DTIM 1

bool flyportWifiWantsPowerSave;
/* What the module was last told. */
static bool savesPower;

void flyportWifiResetPowerSave(void)
{
    savesPower = false;
}

bool flyportWifiSetPowerSave(bool enabled)
{
    bool accepted = flyportRadioCommand(
        REQUEST(REQUEST_POWER_MODE, !enabled, !enabled, WAKES_FOR_DTIM, 0), NULL, 0);
    savesPower = enabled;
    if (!enabled)
        flyportRadioForbidSleep();
    return accepted;
}

void flyportWifiApplyPowerSave(void)
{
    bool enabled = flyportWifiWantsPowerSave && flyportWifiIsLinked() &&
                   AppConfig.networkType == WF_INFRASTRUCTURE && !AppConfig.Flags.bInConfigMode;
    if (enabled != savesPower)
        flyportWifiSetPowerSave(enabled);
}

/* Some networks lose the DHCP replies to a station that dozes. */
void flyportWifiSleepIfIdle(void)
{
    if (savesPower && !radioInterruptIsPending() && !flyportDhcpAwaitsRenewal())
        flyportRadioAllowSleep();
}

void WFPsPollEnable(BOOL enabled)
{
    flyportNetLock();
    flyportWifiWantsPowerSave = enabled;
    flyportWifiApplyPowerSave();
    flyportNetUnlock();
}
