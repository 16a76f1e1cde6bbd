/*
 * What the Wi-Fi files share. Each file uses only those whose sections come before its own.
 * Everything here runs under flyportNetLock.
 */
#ifndef FLYPORT_WIFI_H
#define FLYPORT_WIFI_H

#include "WF_Events.h"
#include "WFlib.h"
#include "drivers/mrf24w/radio.h"

enum { PROFILE_WHOLE, PROFILE_SSID, PROFILE_BSSID, PROFILE_SECURITY, PROFILE_NETWORK_TYPE };

enum {
    ALGORITHM_SCAN_TYPE = 1,
    ALGORITHM_RETRIES = 4,
    ALGORITHM_ON_BEACON_TIMEOUT = 6,
    ALGORITHM_ON_DEAUTHENTICATION = 7,
    ALGORITHM_CHANNELS = 8,
    ALGORITHM_MISSED_BEACONS = 10,
};

/* The module's own view of the connection. */
enum { MODULE_IDLE = 1, MODULE_CONNECTING, MODULE_JOINED, MODULE_AD_HOC, MODULE_RECONNECTING };

/* status.c */

typedef enum { WIFI_STOPPED, WIFI_HIBERNATING, WIFI_BOOTING, WIFI_RUNNING } WifiPowerState;

extern WifiPowerState flyportWifiPowerState;
/* The module has joined a network. */
extern bool flyportWifiLinked;
/* When the connection attempt or the scan began. The two never overlap. */
extern uint32_t flyportWifiWaitingSince;
extern bool flyportWifiStatusIsOverridden;

/* The program has not turned the module off, though it may have failed or still be starting. */
bool flyportWifiIsOn(void);
bool flyportWifiIsRunning(void);
bool flyportWifiIsLinked(void);
/* During a scan, or while the module is dead, WFStatus shows `status` and not the connection's. */
void flyportWifiOverrideStatus(int status);
void flyportWifiRestoreStatus(void);
/* Where the connection's status is kept now: in WFStatus, unless that is overridden. */
int *flyportWifiConnectionStatus(void);
/* Asks the module for its view of the connection. Returns 0 if it does not answer. */
uint8_t flyportWifiModuleState(void);

/* power-save.c */

extern bool flyportWifiWantsPowerSave;
void flyportWifiResetPowerSave(void);
bool flyportWifiSetPowerSave(bool enabled);
/* Power save is only for a module that has joined an access point and has its address. */
void flyportWifiApplyPowerSave(void);
/* In power-save mode, lets the module sleep if no message is waiting or expected. */
void flyportWifiSleepIfIdle(void);

/* settings.c */

typedef enum { STEP_DONE, STEP_REFUSED, STEP_LAST_DONE } StepOutcome;

/* Sends one of the requests that start a connection, counted from 0, with its debug line. */
StepOutcome flyportWifiConnectStep(uint8_t step);
bool flyportWifiSetProfile(uint8_t element, const void *data, uint8_t length);
bool flyportWifiSetAlgorithm(uint8_t element, const void *data, uint8_t length);
bool flyportWifiSendScanType(void);
bool flyportWifiSendChannels(void);

/* scan.c */

void flyportWifiResetScan(void);
/* Does nothing unless a scan is under way. */
void flyportWifiScanEnded(uint8_t count);

/* connection.c */

/* For a module that has lost its state. Keeps only whether the program wants a connection. */
void flyportWifiResetConnection(void);
/* For a module that has just started. Connects if the program wants that. */
void flyportWifiResumeConnection(void);
/* Handles the module's events, and the time limits of an attempt or a scan. */
void flyportWifiHandleEvents(void);
/* Takes the next step of an attempt, or starts one after a loss. Says whether more steps follow. */
bool flyportWifiContinueConnecting(void);

/* supervisor.c */

bool flyportWifiStart(const RadioModel *model, MAC_ADDR *mac);
void flyportWifiStop(void);
/* How much longer the module must stay without power before it can be started. */
uint16_t flyportWifiHibernationLeftMs(void);
/* Connections are lost. Sockets and the program's settings are kept. */
void flyportWifiRestart(void);
/* True until the module runs again, or has failed to start. */
bool flyportWifiIsRestarting(void);
/* Notices a module that has failed, and takes the next step of a restart. */
void flyportWifiSupervise(void);

#endif
