/* The network task. It sleeps until a frame, a call or a timer needs it. */
#include "net/task.h"
#include "net/arp.h"
#include "net/dispatch.h"
#include "net/lock.h"
#include "net/multicast.h"
#include "net/tcp.h"
#include "net/tcp-lookup.h"

/* Callbacks run on this stack, and many of them call sprintf. */
#define STACK_WORDS 700
/*
 * The same as the user's task. A task that wakes runs before others of its priority, so a busy loop
 * in the program does not delay the network.
 */
#define PRIORITY 1
/* More would save passes, but keep other tasks waiting for longer. */
#define FRAMES_PER_PASS 2
/* If DHCP has not answered by then, the board uses the address in its profile. */
#define DHCP_TIMEOUT_MS 5000
/*
 * Access points drop a station that sends nothing, and the radio misses the ARP requests of some of
 * them. So the board announces itself this often.
 */
#define KEEP_ALIVE_MS 5000

#define CALL_SERVICES(member)                                                                      \
    for (const NetService *const *service = flyportNetServices;                                    \
         flyportNetIsOn && *service != NULL; service++)                                            \
        if ((*service)->member != NULL)                                                            \
            (*service)->member();

xTaskHandle hTCPIPTask;

static TASK_MEMORY(STACK_WORDS) networkTask;
static uint16_t unreadySince;
static uint16_t lastPoll;
static uint16_t lastAnnounced;
static IpAddress lastAddress;

static void becomeUnready(void)
{
    flyportNetIsReady = false;
    unreadySince = nowMs();
}

void flyportNetUseProfile(const APP_CONFIG *profile)
{
    flyportNetLock();
    MAC_ADDR mac = AppConfig.MyMACAddr;
    AppConfig = *profile;
    AppConfig.MyMACAddr = mac;
    /* A soft access point has no DHCP server to ask. */
    if (AppConfig.networkType == WF_SOFT_AP)
        AppConfig.Flags.bIsDHCPEnabled = false;
    AppConfig.Flags.bInConfigMode = AppConfig.Flags.bIsDHCPEnabled;
    DHCPAssigned = FALSE;
    becomeUnready();
    flyportArpClearCache();
    flyportNetWake();
    flyportNetUnlock();
}

static void startChip(const APP_CONFIG *profile)
{
    flyportNetUseProfile(profile);
    MACLinked = FALSE;
    AppConfig.MyMACAddr = profile->MyMACAddr;
    flyportNetIsOn = true;
    if (!flyportNetDriver->start(&AppConfig.MyMACAddr))
        _dbgwrite("\r\nThe network chip does not answer.\r\n");
}

void flyportNetStart(const APP_CONFIG *profile)
{
    flyportNetLock();
    flyportTcpFreeAll();
    flyportLeaveAllGroups();
    startChip(profile);
    CALL_SERVICES(start)
    flyportNetUnlock();
}

void flyportNetRestartChip(const APP_CONFIG *profile)
{
    if (!flyportNetIsOn) {
        flyportNetStart(profile);
        return;
    }
    flyportTcpAbortAll();
    startChip(profile);
}

void flyportNetOnChipReset(void)
{
    MACLinked = DHCPAssigned = FALSE;
    becomeUnready();
    flyportTcpAbortAll();
}

void flyportNetStop(void)
{
    flyportNetLock();
    if (flyportNetIsOn) {
        flyportTcpAbortAll();
        flyportTcpFreeAll();
        flyportNetDriver->stop();
    }
    flyportNetIsOn = flyportNetIsReady = false;
    MACLinked = DHCPAssigned = FALSE;
    flyportNetUnlock();
}

static bool receiveFrames(void)
{
    uint8_t count = 0;
    NetFrame frame;
    while (count < FRAMES_PER_PASS && flyportNetIsOn && flyportNetDriver->receive(&frame)) {
        count++;
        flyportNetDispatch(&frame);
        flyportNetDriver->release();
    }
    if (count == FRAMES_PER_PASS)
        flyportNetPassRequested = true;
    return count != 0;
}

static void announce(void)
{
    lastAnnounced = nowMs();
    flyportArpAnnounce();
}

static void updateReadiness(void)
{
    bool wasReady = flyportNetIsReady;
    if (ownAddress() != lastAddress) {
        char text[sizeof "255.255.255.255"];
        lastAddress = ownAddress();
        wasReady = false;
        IPAddressToString(AppConfig.MyIPAddr, text);
        _dbgwrite("\r\nNew IP Address: ");
        _dbgwrite(text);
        _dbgwrite("\r\n");
    }
    if (!MACLinked)
        becomeUnready();
    else if (!AppConfig.Flags.bInConfigMode || msSince(unreadySince) >= DHCP_TIMEOUT_MS)
        flyportNetIsReady = true;
    if (flyportNetIsReady && !wasReady) {
        flyportArpClearCache();
        announce();
        flyportRenewGroups();
        CALL_SERVICES(networkChanged)
    } else if (flyportNetIsReady && flyportNetDriver->needsKeepAlive &&
               msSince(lastAnnounced) >= KEEP_ALIVE_MS) {
        announce();
    }
}

/* Returns how long to sleep. A callback may stop the network at any step. */
static uint16_t runPass(void)
{
    bool hasWork = flyportNetPassRequested;
    flyportNetPassRequested = false;
    uint16_t sleepMs = flyportNetIsOn ? flyportNetDriver->poll() : 0;
    if (!flyportNetIsOn)
        return WAIT_FOREVER;
    if (MACLinked != (BOOL)flyportNetDriver->isLinked()) {
        MACLinked = !MACLinked;
        becomeUnready();
        hasWork = true;
    }
    if (receiveFrames() || hasWork || msSince(lastPoll) >= NET_POLL_MS) {
        lastPoll = nowMs();
        updateReadiness();
        CALL_SERVICES(poll)
        flyportTcpLookUpHosts();
        flyportTcpPoll();
        flyportPollGroups();
    }
    return min16(sleepMs, NET_POLL_MS);
}

static void run(void *onStarted)
{
    flyportNetLock();
    NETConf[WF_CUSTOM] = NETConf[WF_DEFAULT] = flyportDefaultProfile;
    flyportNetStart(&NETConf[WF_DEFAULT]);
    updateReadiness();
    ((void (*)(void))onStarted)();
    for (;;) {
        uint16_t sleepMs = runPass();
        flyportNetUnlock();
        flyportNetSleep(sleepMs);
        flyportNetLock();
    }
}

void flyportStartNetworkTask(void (*onStarted)(void))
{
    hTCPIPTask = &networkTask.task;
    flyportStartTask(&networkTask.task, sizeof networkTask, run, "TCP", (void *)onStarted,
                     PRIORITY);
}
