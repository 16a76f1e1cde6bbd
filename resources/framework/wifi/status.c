/* The state of the module and of its connection, which all the other Wi-Fi files read. */
#include "flyport/tick.h"
#include "wifi/wifi.h"

int WFStatus;
int WFConnection;
WifiPowerState flyportWifiPowerState;
bool flyportWifiLinked;
uint32_t flyportWifiWaitingSince;
bool flyportWifiStatusIsOverridden;

/* The state of the connection, while WFStatus shows something else. */
static int savedStatus;

bool flyportWifiIsOn(void)
{
    return flyportWifiPowerState != WIFI_STOPPED;
}

bool flyportWifiIsRunning(void)
{
    return flyportWifiPowerState == WIFI_RUNNING;
}

bool flyportWifiIsLinked(void)
{
    return flyportWifiLinked;
}

int *flyportWifiConnectionStatus(void)
{
    return flyportWifiStatusIsOverridden ? &savedStatus : &WFStatus;
}

void flyportWifiOverrideStatus(int status)
{
    savedStatus = *flyportWifiConnectionStatus();
    flyportWifiStatusIsOverridden = true;
    flyportWifiWaitingSince = flyportMilliseconds();
    WFStatus = status;
}

void flyportWifiRestoreStatus(void)
{
    WFStatus = *flyportWifiConnectionStatus();
    flyportWifiStatusIsOverridden = false;
}

int WFGetStat()
{
    return WFStatus;
}

uint8_t flyportWifiModuleState(void)
{
    uint8_t state = 0;
    flyportRadioQuery(REQUEST(REQUEST_GET_STATE), 0, &state, sizeof state);
    return state;
}
