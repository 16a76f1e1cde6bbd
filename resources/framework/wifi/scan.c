/* Scans, for all networks or for the signal strength of the one that the module has joined. */
#include <string.h>
#include "wifi/wifi.h"

#define ALL_NETWORKS 0xFF
/* In the module's reply, the record follows a one-byte count. */
#define RECORD_OFFSET 1

#define HAS_WPA2 0x80
#define HAS_WPA 0x40
#define LONG_PREAMBLE 0x20
#define SECURED 0x10

typedef struct {
    uint8_t bssid[WF_BSSID_LENGTH];
    uint8_t ssid[WF_MAX_SSID_LENGTH];
    uint8_t features;
    uint8_t reserved;
    uint8_t beaconPeriod[2];
    uint8_t atimWindow[2];
    uint8_t rates[8];
    uint8_t signal;
    uint8_t rateCount;
    uint8_t dtimPeriod;
    uint8_t networkType;
    uint8_t channel;
    uint8_t ssidLength;
} ScanRecord;

int WFNetworkFound;

static enum { NO_SCAN, FOR_NETWORKS, FOR_SIGNAL } scan;
/* How many of the networks found the module still has. */
static uint8_t storedCount;
static uint8_t signalStatus = RSSI_NOT_VALID;
static uint8_t signalValue;

void flyportWifiResetScan(void)
{
    if (scan == FOR_SIGNAL)
        signalStatus = RSSI_NO_CONN;
    scan = NO_SCAN;
    storedCount = 0;
}

static bool readRecord(uint8_t index, ScanRecord *record)
{
    return flyportRadioQuery(REQUEST(REQUEST_GET_SCAN_RESULT, index, 1), RECORD_OFFSET, record,
                             sizeof *record);
}

/* Several access points may have the network's name, and the strongest is the likeliest. */
static void readSignal(uint8_t count)
{
    ScanRecord record;
    signalStatus = RSSI_NOT_VALID;
    for (uint8_t index = 0; index < count && readRecord(index, &record); index++) {
        if (signalStatus != RSSI_VALID || record.signal > signalValue)
            signalValue = record.signal;
        signalStatus = RSSI_VALID;
    }
}

void flyportWifiScanEnded(uint8_t count)
{
    uint8_t ended = scan;
    scan = NO_SCAN;
    flyportWifiRestoreStatus();
    if (ended == FOR_SIGNAL) {
        readSignal(count);
    } else if (ended == FOR_NETWORKS) {
        WFNetworkFound = storedCount = count;
        OnScanResult(WF_EVENT_SCAN_RESULTS_READY, count);
    }
}

static bool beginScan(uint8_t profile)
{
    storedCount = 0;
    if (!flyportRadioCommand(REQUEST(REQUEST_SCAN, profile, 0), NULL, 0))
        return false;
    scan = profile == ALL_NETWORKS ? FOR_NETWORKS : FOR_SIGNAL;
    flyportWifiOverrideStatus(profile == ALL_NETWORKS ? SCANNING : GETTING_RSSI);
    return true;
}

static bool prepareScan(void)
{
    if (flyportWifiIsLinked() && AppConfig.networkType == WF_SOFT_AP) {
        _dbgwrite("A soft access point cannot scan\r\n");
        return false;
    }
    uint8_t state = flyportWifiModuleState();
    if (state == MODULE_CONNECTING || state == MODULE_RECONNECTING)
        return false;
    /*
     * A bug in the B module: when idle, it scans only after a request to connect to an invalid
     * profile, which it refuses.
     */
    if (state == MODULE_IDLE && !flyportRadio->isG)
        flyportRadioCommand(REQUEST(REQUEST_CONNECT, ALL_NETWORKS, 0), NULL, 0);
    return flyportWifiSendScanType() && flyportWifiSendChannels();
}

void WFScan()
{
    flyportNetLock();
    bool isBusy = scan != NO_SCAN || WFStatus == CONNECTING || WFStatus == STOPPING;
    if (flyportWifiIsRunning() && !isBusy && prepareScan() && beginScan(ALL_NETWORKS))
        ScanCompleted = FALSE;
    flyportNetUnlock();
}

static uint8_t securityOf(uint8_t features)
{
    if (features & HAS_WPA2)
        return WF_SECURITY_GENERIC_WPA2;
    if (features & HAS_WPA)
        return WF_SECURITY_GENERIC_WPA;
    return features & SECURED ? WF_SECURITY_GENERIC_WEP : WF_SECURITY_OPEN;
}

tWFNetwork WFScanList(int number)
{
    static tWFNetwork network;
    ScanRecord record;
    flyportNetLock();
    if (number >= 1 && number <= storedCount && readRecord(number - 1, &record)) {
        memset(&network, 0, sizeof network);
        memcpy(network.bssid, record.bssid, sizeof network.bssid);
        memcpy(network.ssid, record.ssid,
               record.ssidLength < sizeof record.ssid ? record.ssidLength : sizeof record.ssid);
        network.channel = record.channel;
        network.signal = record.signal;
        network.security = securityOf(record.features);
        network.type = record.networkType;
        network.beacon = record.beaconPeriod[1];
        network.preamble = (record.features & LONG_PREAMBLE) != 0;
    }
    tWFNetwork copy = network;
    flyportNetUnlock();
    return copy;
}

/* The G module reports which access point it has joined, so only that channel is scanned. */
static bool narrowToAccessPoint(void)
{
    struct {
        uint8_t channel;
        uint8_t bssid[WF_BSSID_LENGTH];
    } joined;
    return flyportRadioGetParameter(PARAMETER_CONNECTION_OF_G, &joined, sizeof joined) &&
           flyportWifiSetProfile(PROFILE_BSSID, joined.bssid, sizeof joined.bssid) &&
           flyportWifiSetAlgorithm(ALGORITHM_CHANNELS, &joined.channel, 1);
}

void RSSIUpdate()
{
    flyportNetLock();
    if (!flyportWifiIsLinked()) {
        signalStatus = RSSI_NO_CONN;
    } else if (scan != FOR_SIGNAL) {
        bool began = scan == NO_SCAN && AppConfig.networkType == WF_INFRASTRUCTURE &&
                     (!flyportRadio->isG || narrowToAccessPoint()) &&
                     beginScan(flyportRadioProfile);
        signalStatus = began ? RSSI_IN_PROGRESS : RSSI_NOT_VALID;
    }
    flyportNetUnlock();
}

BYTE RSSIStatus()
{
    return signalStatus;
}

int RSSIValue()
{
    return signalValue;
}
