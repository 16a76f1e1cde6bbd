/*
 * What the radio reports. A project replaces any of these by defining it, by custom in WF_Events.c.
 * They run in the network task while other tasks wait, so keep them short. The defaults print a
 * line of debug output.
 */
#ifndef FLYPORT_WF_EVENTS_H
#define FLYPORT_WF_EVENTS_H

#include "GenericTypeDefs.h"
#include "TCPIP Stack/TCPIP.h"

/* The values of `event`. */
#define WF_EVENT_CONNECTION_SUCCESSFUL 1
#define WF_EVENT_CONNECTION_FAILED 2
#define WF_EVENT_CONNECTION_TEMPORARILY_LOST 3
#define WF_EVENT_CONNECTION_PERMANENTLY_LOST 4
#define WF_EVENT_CONNECTION_REESTABLISHED 5
#define WF_EVENT_SCAN_RESULTS_READY 9

/* Why a connection failed. */
#define WF_JOIN_FAILURE 2
#define WF_AUTHENTICATION_FAILURE 3
#define WF_ASSOCIATION_FAILURE 4
#define WF_WEP_HANDSHAKE_FAILURE 5
#define WF_PSK_CALCULATION_FAILURE 6
#define WF_PSK_HANDSHAKE_FAILURE 7
#define WF_ADHOC_JOIN_FAILURE 8
#define WF_SECURITY_MISMATCH_FAILURE 9
#define WF_NO_SUITABLE_AP_FOUND_FAILURE 10

/* Why a connection was lost. */
#define WF_BEACON_TIMEOUT 1
#define WF_DEAUTH_RECEIVED 2
#define WF_DISASSOCIATE_RECEIVED 3

/**
 * The radio has joined; DHCP may still be at work. The default turns p21 on.
 * @param event WF_EVENT_CONNECTION_SUCCESSFUL.
 * @param eventInfo Not used.
 */
void OnConnectionSuccessful(UINT8 event, UINT16 eventInfo);

/**
 * An attempt has failed. Another follows, unless WFStatus is NOT_CONNECTED.
 * @param event WF_EVENT_CONNECTION_FAILED.
 * @param eventInfo WF_NO_SUITABLE_AP_FOUND_FAILURE or its like.
 */
void OnConnectionFailed(UINT8 event, UINT16 eventInfo);

/**
 * The network is gone, and the radio is looking for it by itself. The framework tells the radio
 * not to, so expect OnConnectionPermLost instead.
 * @param event WF_EVENT_CONNECTION_TEMPORARILY_LOST.
 * @param eventInfo WF_BEACON_TIMEOUT or its like.
 */
void OnConnectionTempLost(UINT8 event, UINT16 eventInfo);

/**
 * The network is gone. The framework goes on to connect anew. The default turns p21 off.
 * @param event WF_EVENT_CONNECTION_PERMANENTLY_LOST.
 * @param eventInfo WF_BEACON_TIMEOUT or its like.
 */
void OnConnectionPermLost(UINT8 event, UINT16 eventInfo);

/**
 * The radio has found the network again by itself, after OnConnectionTempLost.
 * @param event WF_EVENT_CONNECTION_REESTABLISHED.
 * @param eventInfo Why it had been lost.
 */
void OnConnectionReestablished(UINT8 event, UINT16 eventInfo);

/**
 * A scan has ended. The default sets ScanCompleted.
 * @param event WF_EVENT_SCAN_RESULTS_READY.
 * @param eventInfo The number of networks found.
 */
void OnScanResult(UINT8 event, UINT16 eventInfo);

#endif
