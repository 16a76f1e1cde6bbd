#include "flyport/kernel.h"
#include "wifi/wifi.h"

#define SETTLE_BEFORE_SLEEP_MS 500
#define WAKES_FOR_DTIM 1

bool flyportWifiWantsPowerSave;
static bool savesPower;

void flyportWifiResetPower(void)
{
    flyportWifiWantsPowerSave = flyportWifiSettings.powerSave;
    savesPower = false;
}

bool flyportWifiSetPowerSave(bool enabled)
{
    bool accepted = flyportRadioTell(
        REQUEST(REQUEST_POWER_MODE, !enabled, !enabled, WAKES_FOR_DTIM, 0), NULL, 0);
    savesPower = enabled && accepted;
    if (!savesPower)
        flyportRadioForbidSleep();
    return accepted;
}

void flyportWifiApplyPowerSave(void)
{
    bool enabled = flyportWifiWantsPowerSave && flyportWifiIsLinked() &&
                   AppConfig.networkType == WF_INFRASTRUCTURE;
    if (enabled != savesPower)
        flyportWifiSetPowerSave(enabled);
}

void flyportWifiRest(void)
{
    if (savesPower && !radioIsCalling())
        flyportRadioAllowSleep();
}

void WFPsPollEnable(BOOL enabled)
{
    flyportNetLock();
    flyportWifiWantsPowerSave = enabled;
    if (flyportWifiIsOn())
        flyportWifiApplyPowerSave();
    flyportNetUnlock();
}

void WFHibernate()
{
    flyportNetLock();
    if (flyportWifiIsOn())
        flyportNetStop();
    flyportNetUnlock();
}

void WFSleep()
{
    if (flyportRadio == NULL)
        return;
    WFHibernate();
    flyportSleep(SETTLE_BEFORE_SLEEP_MS);
    Sleep();
}

void WFOn()
{
    flyportNetLock();
    if (flyportRadio != NULL && !flyportWifiIsOn())
        flyportNetStart(&NETConf[WF_DEFAULT]);
    flyportNetUnlock();
}
