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
static int coveredStatus;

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
    return flyportWifiStatusIsOverridden ? &coveredStatus : &WFStatus;
}

void flyportWifiCoverStatus(int status)
{
    coveredStatus = *flyportWifiConnectionStatus();
    flyportWifiStatusIsOverridden = true;
    flyportWifiWaitingSince = flyportMilliseconds();
    WFStatus = status;
}

void flyportWifiUncoverStatus(void)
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
    flyportRadioAsk(REQUEST(REQUEST_GET_STATE), 0, &state, sizeof state);
    return state;
}
