/* The public calls that take the module off the air, and turn it on again. */
#include "flyport/kernel.h"
#include "net/lock.h"
#include "net/task.h"
#include "wifi/wifi.h"

#define SETTLE_BEFORE_SLEEP_MS 500

static void leaveNetwork(void)
{
    flyportRadioFinishSending();
    /* The original framework too ends a soft access point by starting the module anew. */
    if (AppConfig.networkType == WF_SOFT_AP) {
        flyportWifiRestart();
        return;
    }
    uint8_t state = flyportWifiModuleState();
    if (state == MODULE_JOINED || state == MODULE_AD_HOC)
        flyportRadioCommand(REQUEST(REQUEST_DISCONNECT), NULL, 0);
}

void WFDisconnect()
{
    flyportNetLock();
    int *status = flyportWifiConnectionStatus();
    bool leaves =
        *status == CONNECTED || *status == CONNECTION_LOST || *status == CONNECTION_FAILED;
    if (leaves) {
        *status = NOT_CONNECTED;
        flyportWifiLinked = false;
        leaveNetwork();
        flyportNetWake();
    }
    flyportNetUnlock();
    while (leaves && flyportWifiIsRestarting() && flyportNetPause()) {
    }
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
    if (WFStatus != TURNED_OFF)
        return;
    /* flyportWifiStart would wait for this too, but under the lock, which stops other tasks. */
    flyportSleep(flyportWifiHibernationLeftMs());
    flyportNetLock();
    if (WFStatus == TURNED_OFF)
        flyportNetStart(&NETConf[WF_DEFAULT]);
    flyportNetUnlock();
}
