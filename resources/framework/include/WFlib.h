/* The radio: connecting, scanning and saving power. On Ethernet these calls do nothing. */
#ifndef FLYPORT_WFLIB_H
#define FLYPORT_WFLIB_H

#include "NETlib.h"

/* The values of WFStatus. */
#define NOT_CONNECTED 0
#define CONNECTING 1
#define CONNECTED 2
#define CONNECTION_LOST 3
#define CONNECTION_FAILED 4
#define STOPPING 5
#define TURNED_OFF 6
#define SCANNING 7
#define GETTING_RSSI 8
/** Never occurs: a retry starts at once. */
#define RECONNECTING 9

/* The modes of WFSetSecurity. */
#define WF_SECURITY_OPEN 0
#define WF_SECURITY_WEP_40 1
#define WF_SECURITY_WEP_104 2
#define WF_SECURITY_WPA_WITH_KEY 3
#define WF_SECURITY_WPA_WITH_PASS_PHRASE 4
#define WF_SECURITY_WPA2_WITH_KEY 5
#define WF_SECURITY_WPA2_WITH_PASS_PHRASE 6
#define WF_SECURITY_WPA_AUTO_WITH_KEY 7
#define WF_SECURITY_WPA_AUTO_WITH_PASS_PHRASE 8
/* What a scan finds, besides WF_SECURITY_OPEN. */
#define WF_SECURITY_GENERIC_WEP 9
#define WF_SECURITY_GENERIC_WPA 10
#define WF_SECURITY_GENERIC_WPA2 11

#define WF_BSSID_LENGTH 6
#define WF_MAX_SSID_LENGTH 32

/* Channels, for WFSetChannel. */
#define WFCH_1 0x001
#define WFCH_2 0x002
#define WFCH_3 0x004
#define WFCH_4 0x008
#define WFCH_5 0x010
#define WFCH_6 0x020
#define WFCH_7 0x040
#define WFCH_8 0x080
#define WFCH_9 0x100
#define WFCH_10 0x200
#define WFCH_11 0x400
#define WFCH_ALL 0x7FF

/* What RSSIStatus gives. */
#define RSSI_VALID 0
#define RSSI_IN_PROGRESS 1
#define RSSI_NOT_VALID 3
#define RSSI_NO_CONN 5

/** A network that a scan has found. */
typedef struct {
    BYTE bssid[WF_BSSID_LENGTH];
    char ssid[WF_MAX_SSID_LENGTH + 1];
    UINT8 channel;
    /** Raw, and higher is stronger: 106 to 200 on Wi-Fi B, 43 to 128 on Wi-Fi G. */
    UINT8 signal;
    /** WF_SECURITY_OPEN, WF_SECURITY_GENERIC_WEP, WF_SECURITY_GENERIC_WPA or _WPA2. */
    BYTE security;
    /** WF_INFRASTRUCTURE or WF_ADHOC. */
    BYTE type;
    /** The time between beacons, in units of 1.024 ms. */
    UINT8 beacon;
    /** 1 for a long preamble, 0 for a short one. */
    UINT8 preamble;
} tWFNetwork;

/** NOT_CONNECTED, CONNECTED or their like. CONNECTED may come before DHCP has given an address. */
extern int WFStatus;
#define _WFStat WFStatus
/** The profile that WFConnect was last given. */
extern int WFConnection;
/** The number of networks that the last scan found. `WFNetworkFound()` gives the same. */
extern int WFNetworkFound;
#define WFNetworkFound() WFNetworkFound
/** Set by the default OnScanResult, and cleared by WFScan. */
extern BOOL ScanCompleted;

/**
 * Gives the state of the radio.
 * @return WFStatus.
 */
int WFGetStat();

/**
 * Starts to connect, if WFStatus is NOT_CONNECTED, and returns without waiting. After a failure or
 * a loss the framework tries again for ever. Settings that the radio refuses end the attempts.
 * @param profile WF_DEFAULT or WF_CUSTOM.
 */
void WFConnect(int profile);

/** Leaves the network. While an attempt is under way, use WFStopConnecting. */
void WFDisconnect();

/** Makes the attempt under way the last. WFStatus is STOPPING until it has ended. */
void WFStopConnecting();

/**
 * Sets the security of the custom profile.
 * @param mode WF_SECURITY_OPEN or its like. With a passphrase, the radio needs about 30 s to work
 * out the key at each connection; WFGetPSK gives that key for next time.
 * @param key A passphrase of 8 to 63 characters, a WPA key of 32 bytes, or four WEP keys in a row.
 * One WEP key of 5 or 13 bytes stands for all four.
 * @param length The bytes of `key`. Above 64 the call does nothing.
 * @param wepKeyIndex Which WEP key to use, 0 to 3.
 */
void WFSetSecurity(BYTE mode, char *key, BYTE length, BYTE wepKeyIndex);

/**
 * Limits later connections and scans to some channels, in place of the project's.
 * @param channels WFCH_ALL, or a sum such as `WFCH_1 | WFCH_6`. 0 brings the project's back.
 */
void WFSetChannel(unsigned int channels);

/**
 * Copies the WPA key in use, which WFSetSecurity takes in the modes that end in _WITH_KEY.
 * @param key Room for 32 bytes.
 * @return FALSE unless the radio has joined a WPA or WPA2 network.
 */
BOOL WFGetPSK(char *key);

/** Starts a scan, unless connecting or a soft AP. WFStatus is SCANNING for its 2 s or so. */
void WFScan();

/**
 * Gives a network that the last scan found.
 * @param number From 1 to WFNetworkFound.
 * @return That network; for any other number, what the call gave last time.
 */
tWFNetwork WFScanList(int number);

/** Starts to measure the signal of the joined network. That discards the last scan's networks. */
void RSSIUpdate();

/**
 * Says how the measurement stands.
 * @return RSSI_VALID, RSSI_IN_PROGRESS, RSSI_NOT_VALID, or RSSI_NO_CONN if it found no connection.
 */
BYTE RSSIStatus();

/**
 * Gives the last signal measured.
 * @return As tWFNetwork's `signal`; 0 before the first measurement.
 */
int RSSIValue();

/** Turns the radio off and frees every socket. The program keeps running. */
void WFHibernate();

/**
 * Turns the radio off, waits 500 ms and halts the CPU and its timers. Returns after an external
 * interrupt or an RTCC alarm, with the radio still off.
 */
void WFSleep();

/** Turns the radio on again, if WFStatus is TURNED_OFF. Follow it with WFConnect. */
void WFOn();

/**
 * Lets the radio doze between the access point's beacons, which saves power and delays frames.
 * @param enabled TRUE or FALSE.
 */
void WFPsPollEnable(BOOL enabled);

#endif
