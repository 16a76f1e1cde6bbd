/* The state of the connection: attempts, the module's events, and what follows from them. */
#include "flyport/tick.h"
#include "net/task.h"
#include "wifi/wifi.h"

enum { EVENT_ATTEMPT_ENDED = 0x06, EVENT_CONNECTION_CHANGED = 0x07, EVENT_SCAN_ENDED = 0x0B };
#define ATTEMPT_JOINED 1
enum { LOST_FOR_NOW = 1, LOST_FOR_GOOD, RESTORED };
/* The access point has refused the module. That may be for a wrong key, or only for a while. */
#define LOST_WITHOUT_CAUSE 0

/* A key calculation alone takes 30 s. */
#define ATTEMPT_LIMIT_MS 90000ul
#define SCAN_LIMIT_MS 30000ul
#define NO_STEP 0xFF

/* The step of the attempt that comes next. One is taken at a time, as each prints a line. */
static uint8_t nextStep = NO_STEP;

void flyportWifiForgetConnection(void)
{
    flyportWifiUncoverStatus();
    flyportWifiForgetScan();
    flyportWifiForgetPowerSave();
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
    flyportWifiForgetConnection();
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
    } else if (change == LOST_FOR_NOW) {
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
    /* News of a connection that the program has since left, or is setting up anew. */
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
    /* A scan refuses the call. A module that is still to start takes it for later. */
    int status = flyportWifiIsRunning() ? WFStatus : *flyportWifiConnectionStatus();
    bool goesOn = flyportWifiIsOn() && status == NOT_CONNECTED &&
                  (profile == WF_CUSTOM || profile == WF_DEFAULT);
    if (goesOn) {
        WFConnection = profile;
        flyportNetUseProfile(&NETConf[profile]);
        beginAttempt();
    }
    flyportNetUnlock();
    while (goesOn) {
        flyportNetLock();
        goesOn = takeStep();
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
