/* What the parts of the Wi-Fi calls share. Everything here runs under flyportNetLock. */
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

/* supervisor.c */

/* The program has not turned the module off, though it may be dead or still starting. */
bool flyportWifiIsOn(void);
bool flyportWifiIsRunning(void);
/* How long a start would have to wait for the module to lose its charge. */
uint16_t flyportWifiHibernationLeftMs(void);
/* Sockets and the program's choices outlast this. Connections do not. */
void flyportWifiRestart(void);
/* Until the module runs again, or has failed to start. */
bool flyportWifiIsRestarting(void);
/* In each poll: notices a module that has failed, and carries a restart on. */
void flyportWifiSupervise(void);

/* connection.c */

/* The module has lost its state. What remains is whether the program wants a connection. */
void flyportWifiForgetConnection(void);
/* The module has started: connects if the program wants that. */
void flyportWifiResumeConnection(void);
/* 0 if it does not answer. */
uint8_t flyportWifiModuleState(void);
/* A scan or a dead module hides the state of the connection, and shows `status` in WFStatus. */
void flyportWifiCoverStatus(int status);
void flyportWifiUncoverStatus(void);

/* settings.c */

typedef enum { STEP_DONE, STEP_REFUSED, STEP_LAST_DONE } StepOutcome;

/* Sends one of the requests that start a connection, counted from 0, with its debug line. */
StepOutcome flyportWifiConnectStep(uint8_t step);
bool flyportWifiSetProfile(uint8_t element, const void *data, uint8_t length);
bool flyportWifiSetAlgorithm(uint8_t element, const void *data, uint8_t length);
bool flyportWifiSendScanType(void);
bool flyportWifiSendChannels(void);

/* power.c */

extern bool flyportWifiWantsPowerSave;
void flyportWifiForgetPowerSave(void);
bool flyportWifiSetPowerSave(bool enabled);
/* Power save is only for a module that has joined an access point and has its address. */
void flyportWifiApplyPowerSave(void);
void flyportWifiRest(void);

/* scan.c */

void flyportWifiForgetScan(void);
/* Does nothing unless a scan is under way. */
void flyportWifiScanEnded(uint8_t count);

#endif
