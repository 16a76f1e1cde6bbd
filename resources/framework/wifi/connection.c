/* The state of the connection: attempts, the module's events, and what follows from them. */
#include "flyport/tick.h"
#include "wifi/wifi.h"

enum { EVENT_ATTEMPT_ENDED = 0x06, EVENT_CONNECTION_CHANGED = 0x07, EVENT_SCAN_ENDED = 0x0B };
#define ATTEMPT_JOINED 1
enum { LOST_FOR_NOW = 1, LOST_FOR_GOOD, RESTORED };
/* How a module tells of a wrong key. */
#define LOST_WITHOUT_CAUSE 0

/* A key calculation alone takes 30 s. */
#define ATTEMPT_LIMIT_MS 90000ul
#define SCAN_LIMIT_MS 30000ul
#define IDLE_POLL_MS 100
#define NO_STEP 0xFF

int WFStatus;
int WFConnection;

static bool isOn;
static bool linked;
/* The step of the attempt that comes next. One is taken at a time, as each prints a line. */
static uint8_t nextStep = NO_STEP;
/* When the attempt or the scan began. The two never overlap. */
static uint32_t waitingSince;
static bool isCovered;
static int coveredStatus;

static int *connectionStatus(void)
{
    return isCovered ? &coveredStatus : &WFStatus;
}

void flyportWifiCoverStatus(int status)
{
    coveredStatus = WFStatus;
    isCovered = true;
    waitingSince = flyportMilliseconds();
    WFStatus = status;
}

void flyportWifiUncoverStatus(void)
{
    WFStatus = *connectionStatus();
    isCovered = false;
}

int WFGetStat()
{
    return WFStatus;
}

bool flyportWifiIsOn(void)
{
    return isOn;
}

bool flyportWifiIsLinked(void)
{
    return linked;
}

uint8_t flyportWifiModuleState(void)
{
    uint8_t state = 0;
    flyportRadioAsk(REQUEST(REQUEST_GET_STATE), 0, &state, sizeof state);
    return state;
}

void flyportWifiStop(void)
{
    if (linked)
        flyportRadioFinishSending();
    flyportRadioPowerDown();
    flyportWifiForgetScan();
    isOn = linked = isCovered = false;
    nextStep = NO_STEP;
    WFStatus = TURNED_OFF;
}

bool flyportWifiStart(const RadioModel *model, MAC_ADDR *mac)
{
    if (isOn)
        flyportWifiStop();
    flyportWifiResetPower();
    isOn = flyportRadioStart(model, mac);
    if (isOn)
        WFStatus = NOT_CONNECTED;
    else
        flyportWifiStop();
    return isOn;
}

static void fail(uint8_t reason, bool triesAgain)
{
    int *status = connectionStatus();
    linked = false;
    nextStep = NO_STEP;
    *status = triesAgain && *status != STOPPING ? CONNECTION_FAILED : NOT_CONNECTED;
    OnConnectionFailed(WF_EVENT_CONNECTION_FAILED, reason);
}

static void beginAttempt(void)
{
    WFStatus = CONNECTING;
    nextStep = 0;
    waitingSince = flyportMilliseconds();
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
    linked = true;
    *connectionStatus() = CONNECTED;
    flyportWifiApplyPowerSave();
    OnConnectionSuccessful(WF_EVENT_CONNECTION_SUCCESSFUL, 0);
}

static void connectionChanged(uint8_t change, uint8_t cause)
{
    linked = change == RESTORED;
    if (change == RESTORED) {
        OnConnectionReestablished(WF_EVENT_CONNECTION_REESTABLISHED, cause);
    } else if (change == LOST_FOR_NOW) {
        OnConnectionTempLost(WF_EVENT_CONNECTION_TEMPORARILY_LOST, cause);
    } else if (cause == LOST_WITHOUT_CAUSE) {
        fail(WF_AUTHENTICATION_FAILURE, false);
    } else {
        *connectionStatus() = *connectionStatus() == STOPPING ? NOT_CONNECTED : CONNECTION_LOST;
        OnConnectionPermLost(WF_EVENT_CONNECTION_PERMANENTLY_LOST, cause);
    }
}

static void handle(const RadioEvent *event)
{
    /* News of a connection that the program has since left, or is setting up anew. */
    bool isStale = *connectionStatus() == NOT_CONNECTED || nextStep != NO_STEP;
    if (event->subtype == EVENT_SCAN_ENDED)
        flyportWifiScanEnded(event->outcome);
    else if (event->subtype == EVENT_ATTEMPT_ENDED && !isStale)
        attemptEnded(event->outcome);
    else if (event->subtype == EVENT_CONNECTION_CHANGED && !isStale)
        connectionChanged(event->outcome, event->cause);
}

static void checkTimeLimits(void)
{
    if (isCovered) {
        if (flyportMilliseconds() - waitingSince > SCAN_LIMIT_MS)
            flyportWifiScanEnded(0);
    } else if (WFStatus == CONNECTING || WFStatus == STOPPING) {
        if (flyportMilliseconds() - waitingSince > ATTEMPT_LIMIT_MS)
            flyportRadioFailed = true;
    }
}

/* The program is not told, so its sockets and its choices must outlast this. */
static void restartModule(void)
{
    int status = *connectionStatus();
    bool wantsPowerSave = flyportWifiWantsPowerSave;
    _dbgwrite("The radio has stopped answering; restarting it\r\n");
    flyportNetRestartChip(&AppConfig);
    flyportWifiWantsPowerSave = wantsPowerSave;
    if (isOn && status != NOT_CONNECTED && status != STOPPING)
        beginAttempt();
}

uint16_t flyportWifiPoll(void)
{
    RadioEvent event;
    /* A callback may turn the radio off. */
    while (isOn && flyportRadioNextEvent(&event))
        handle(&event);
    checkTimeLimits();
    if (isOn && flyportRadioFailed)
        restartModule();
    if (!isOn)
        return IDLE_POLL_MS;
    if (WFStatus == CONNECTION_LOST || WFStatus == CONNECTION_FAILED)
        beginAttempt();
    bool hasMoreSteps = takeStep();
    if (isOn) {
        flyportWifiRest();
        flyportRadioListen();
    }
    return hasMoreSteps ? 1 : IDLE_POLL_MS;
}

void WFConnect(int profile)
{
    flyportNetLock();
    bool goesOn =
        isOn && WFStatus == NOT_CONNECTED && (profile == WF_CUSTOM || profile == WF_DEFAULT);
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

void WFDisconnect()
{
    flyportNetLock();
    int *status = connectionStatus();
    if (*status == CONNECTED || *status == CONNECTION_LOST || *status == CONNECTION_FAILED) {
        flyportRadioFinishSending();
        uint8_t state = flyportWifiModuleState();
        if (state == MODULE_JOINED || state == MODULE_AD_HOC)
            flyportRadioTell(REQUEST(REQUEST_DISCONNECT), NULL, 0);
        *status = NOT_CONNECTED;
        linked = false;
        flyportNetWake();
    }
    flyportNetUnlock();
}

void WFStopConnecting()
{
    flyportNetLock();
    int *status = connectionStatus();
    if (*status == CONNECTING)
        *status = STOPPING;
    else if (*status == CONNECTION_LOST || *status == CONNECTION_FAILED)
        *status = NOT_CONNECTED;
    flyportNetUnlock();
}
