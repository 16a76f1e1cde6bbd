/* Connecting: the steps of an attempt, and what the module's events do to the connection. */
#include "flyport/tick.h"
#include "net/task.h"
#include "wifi/wifi.h"

enum { EVENT_ATTEMPT_ENDED = 0x06, EVENT_CONNECTION_CHANGED = 0x07, EVENT_SCAN_ENDED = 0x0B };
#define ATTEMPT_JOINED 1
enum { LOST_TEMPORARILY = 1, LOST_PERMANENTLY, RESTORED };
/* The access point has refused the module. That may be for a wrong key, or only for a while. */
#define LOST_WITHOUT_CAUSE 0

/* A key calculation alone takes 30 s. */
#define ATTEMPT_LIMIT_MS 90000ul
#define SCAN_LIMIT_MS 30000ul
#define NO_STEP 0xFF

/* The next step of the attempt. Each prints a line, so the lock is released between them. */
static uint8_t nextStep = NO_STEP;

void flyportWifiResetConnection(void)
{
    flyportWifiRestoreStatus();
    flyportWifiResetScan();
    flyportWifiResetPowerSave();
    flyportWifiLinked = false;
    nextStep = NO_STEP;
    WFStatus = WFStatus == NOT_CONNECTED || WFStatus == STOPPING ? NOT_CONNECTED : CONNECTING;
}

static void fail(uint8_t reason, bool triesAgain)
{
    int *status = flyportWifiConnectionStatus();
    flyportWifiLinked = false;
    nextStep = NO_STEP;
    *status = triesAgain && *status != STOPPING ? CONNECTION_FAILED : NOT_CONNECTED;
    OnConnectionFailed(WF_EVENT_CONNECTION_FAILED, reason);
}

static void beginAttempt(void)
{
    *flyportWifiConnectionStatus() = CONNECTING;
    nextStep = 0;
    flyportWifiWaitingSince = flyportMilliseconds();
}

void flyportWifiResumeConnection(void)
{
    flyportWifiResetConnection();
    if (WFStatus == CONNECTING)
        beginAttempt();
}

/* Says whether more steps follow. */
static bool takeStep(void)
{
    if (nextStep == NO_STEP || flyportRadioFailed)
        return false;
    StepOutcome outcome = flyportWifiConnectStep(nextStep);
    nextStep = outcome == STEP_DONE ? nextStep + 1 : NO_STEP;
    if (outcome == STEP_REFUSED && !flyportRadioFailed)
        fail(WF_JOIN_FAILURE, false);
    return nextStep != NO_STEP;
}

static void attemptEnded(uint8_t outcome)
{
    if (outcome != ATTEMPT_JOINED) {
        fail(outcome, true);
        return;
    }
    flyportWifiLinked = true;
    *flyportWifiConnectionStatus() = CONNECTED;
    OnConnectionSuccessful(WF_EVENT_CONNECTION_SUCCESSFUL, 0);
}

static void connectionChanged(uint8_t change, uint8_t cause)
{
    flyportWifiLinked = change == RESTORED;
    if (change == RESTORED) {
        OnConnectionReestablished(WF_EVENT_CONNECTION_REESTABLISHED, cause);
    } else if (change == LOST_TEMPORARILY) {
        OnConnectionTempLost(WF_EVENT_CONNECTION_TEMPORARILY_LOST, cause);
    } else if (cause == LOST_WITHOUT_CAUSE) {
        fail(WF_AUTHENTICATION_FAILURE, true);
    } else {
        *flyportWifiConnectionStatus() =
            *flyportWifiConnectionStatus() == STOPPING ? NOT_CONNECTED : CONNECTION_LOST;
        OnConnectionPermLost(WF_EVENT_CONNECTION_PERMANENTLY_LOST, cause);
    }
}

static void handle(const RadioEvent *event)
{
    /* Events are ignored if the program has since left that connection, or is making a new one. */
    bool isStale = *flyportWifiConnectionStatus() == NOT_CONNECTED || nextStep != NO_STEP;
    if (event->subtype == EVENT_SCAN_ENDED)
        flyportWifiScanEnded(event->outcome);
    else if (event->subtype == EVENT_ATTEMPT_ENDED && !isStale)
        attemptEnded(event->outcome);
    else if (event->subtype == EVENT_CONNECTION_CHANGED && !isStale)
        connectionChanged(event->outcome, event->cause);
}

static void checkTimeLimits(void)
{
    if (flyportWifiStatusIsOverridden) {
        if (flyportMilliseconds() - flyportWifiWaitingSince > SCAN_LIMIT_MS)
            flyportWifiScanEnded(0);
    } else if (WFStatus == CONNECTING || WFStatus == STOPPING) {
        if (flyportMilliseconds() - flyportWifiWaitingSince > ATTEMPT_LIMIT_MS)
            flyportRadioFailed = true;
    }
}

void flyportWifiHandleEvents(void)
{
    RadioEvent event;
    /* A callback may turn the radio off. */
    while (flyportWifiIsRunning() && flyportRadioNextEvent(&event))
        handle(&event);
    if (flyportWifiIsRunning())
        checkTimeLimits();
}

bool flyportWifiContinueConnecting(void)
{
    if (WFStatus == CONNECTION_LOST || WFStatus == CONNECTION_FAILED)
        beginAttempt();
    return takeStep();
}

void WFConnect(int profile)
{
    flyportNetLock();
    /* During a scan the call does nothing. A module that is still starting connects later. */
    int status = flyportWifiIsRunning() ? WFStatus : *flyportWifiConnectionStatus();
    bool hasMoreSteps = flyportWifiIsOn() && status == NOT_CONNECTED &&
                        (profile == WF_CUSTOM || profile == WF_DEFAULT);
    if (hasMoreSteps) {
        WFConnection = profile;
        flyportNetUseProfile(&NETConf[profile]);
        beginAttempt();
    }
    flyportNetUnlock();
    while (hasMoreSteps) {
        flyportNetLock();
        hasMoreSteps = takeStep();
        flyportNetUnlock();
    }
}

void WFStopConnecting()
{
    flyportNetLock();
    int *status = flyportWifiConnectionStatus();
    if (*status == CONNECTING)
        *status = STOPPING;
    else if (*status == CONNECTION_LOST || *status == CONNECTION_FAILED)
        *status = NOT_CONNECTED;
    flyportNetUnlock();
}
