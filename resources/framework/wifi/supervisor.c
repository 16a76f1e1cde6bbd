/*
 * Turns the module on and off, and starts it anew when it fails. A restart goes in steps, one in a
 * pass of the network task, so that a module that stays dead does not hold other tasks up.
 */
#include "TCPIP Stack/Delay.h"
#include "flyport/tick.h"
#include "net/task.h"
#include "net/util.h"
#include "wifi/wifi.h"

/* The module's capacitors keep it alive for a while. The original framework waits 50 ms. */
#define MIN_HIBERNATION_MS 100
#define BOOT_LIMIT_MS 3000
#define RETRY_PAUSE_MS 1000
#define CHECK_PERIOD_MS 5000

/* When the state began. */
static uint32_t since;
/* How long the module must stay without power; 0 until it has first been turned off. */
static uint16_t hibernationMs;
static uint16_t lastCheck;
static MAC_ADDR *macAddress;

static uint32_t elapsedMs(void)
{
    return flyportMilliseconds() - since;
}

uint16_t flyportWifiHibernationLeftMs(void)
{
    uint32_t elapsed = elapsedMs();
    return elapsed < hibernationMs ? hibernationMs - elapsed : 0;
}

static void hibernate(uint16_t ms)
{
    flyportRadioPowerDown();
    flyportWifiResetConnection();
    flyportWifiPowerState = WIFI_HIBERNATING;
    since = flyportMilliseconds();
    hibernationMs = ms;
}

/* Takes the next step of starting the module, if it is due. Returns false if the start failed. */
static bool continueStarting(void)
{
    if (flyportWifiPowerState == WIFI_HIBERNATING && flyportWifiHibernationLeftMs() == 0) {
        flyportRadioReset();
        flyportWifiPowerState = WIFI_BOOTING;
        since = flyportMilliseconds();
    }
    if (flyportWifiPowerState != WIFI_BOOTING)
        return true;
    bool hasBooted = flyportRadioHasBooted();
    if (!hasBooted && elapsedMs() < BOOT_LIMIT_MS)
        return true;
    if (hasBooted && flyportRadioSetUp(macAddress)) {
        flyportWifiPowerState = WIFI_RUNNING;
        flyportWifiResumeConnection();
        return true;
    }
    hibernate(RETRY_PAUSE_MS);
    flyportWifiOverrideStatus(TURNED_OFF);
    return false;
}

void flyportWifiStop(void)
{
    if (flyportWifiIsLinked())
        flyportRadioFinishSending();
    hibernate(MIN_HIBERNATION_MS);
    flyportWifiPowerState = WIFI_STOPPED;
    WFStatus = TURNED_OFF;
}

bool flyportWifiStart(const RadioModel *model, MAC_ADDR *mac)
{
    if (flyportWifiPowerState != WIFI_STOPPED)
        flyportWifiStop();
    flyportRadio = model;
    macAddress = mac;
    flyportWifiWantsPowerSave = flyportWifiSettings.powerSave;
    WFStatus = NOT_CONNECTED;
    flyportWifiPowerState = WIFI_HIBERNATING;
    while (continueStarting() && flyportWifiPowerState != WIFI_RUNNING)
        DelayMs(1);
    return flyportWifiPowerState == WIFI_RUNNING;
}

void flyportWifiRestart(void)
{
    flyportNetOnChipReset();
    hibernate(MIN_HIBERNATION_MS);
}

bool flyportWifiIsRestarting(void)
{
    return flyportWifiPowerState != WIFI_RUNNING && WFStatus != TURNED_OFF;
}

/* A module that has died raises no interrupt, so it has to be asked. */
static bool hasFailed(void)
{
    if (msSince(lastCheck) >= CHECK_PERIOD_MS) {
        lastCheck = nowMs();
        flyportRadioWake();
        if (!flyportRadioIsStillSetUp())
            flyportRadioFailed = true;
    }
    return flyportRadioFailed;
}

void flyportWifiSupervise(void)
{
    if (flyportWifiPowerState == WIFI_RUNNING && hasFailed()) {
        _dbgwrite("The radio has stopped answering; restarting it\r\n");
        flyportWifiScanEnded(0);
        /* The scan's callback may have turned the radio off, or on again. */
        if (flyportWifiPowerState == WIFI_RUNNING && flyportRadioFailed)
            flyportWifiRestart();
    }
    continueStarting();
}
