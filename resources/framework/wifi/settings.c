/* The requests that hand AppConfig to the module and start a connection. */
#include <string.h>
#include "net/profiles.h"
#include "wifi/wifi.h"

#define MISSED_BEACONS_FOR_LOSS 40
/* A soft access point drops its client after this many frames without an answer. */
#define UNANSWERED_FRAMES_FOR_LOSS 40
#define SELECTABLE_CHANNELS 11
#define WEP_KEY_COUNT 4
#define WEP_40_BYTES 5
#define WEP_104_BYTES 13
#define WPA_KEY_BYTES 32
/* Where the key is in the reply. Three bytes precede the profile: ID, element and length. */
#define WHOLE_PROFILE_KEY_OFFSET (3 + 40)

static uint16_t chosenChannels;

bool flyportWifiSetProfile(uint8_t element, const void *data, uint8_t length)
{
    return flyportRadioCommand(REQUEST(REQUEST_SET_PROFILE, flyportRadioProfile, element, length),
                               data, length);
}

bool flyportWifiSetAlgorithm(uint8_t element, const void *data, uint8_t length)
{
    return flyportRadioCommand(REQUEST(REQUEST_SET_ALGORITHM, element, length), data, length);
}

static bool setAlgorithmByte(uint8_t element, uint8_t value)
{
    return flyportWifiSetAlgorithm(element, &value, 1);
}

static uint8_t atMost(uint8_t length, uint8_t limit)
{
    return length < limit ? length : limit;
}

static bool sendSsid(void)
{
    static const MAC_ADDR any = {{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};
    const MAC_ADDR *bssid = WFConnection == WF_CUSTOM ? &flyportCustomBssid : &any;
    return flyportWifiSetProfile(PROFILE_BSSID, bssid, sizeof *bssid) &&
           flyportWifiSetProfile(PROFILE_SSID, AppConfig.MySSID,
                                 atMost(AppConfig.SsidLength, sizeof AppConfig.MySSID));
}

static bool sendNetworkType(void)
{
    return flyportWifiSetProfile(PROFILE_NETWORK_TYPE, &AppConfig.networkType, 1);
}

bool flyportWifiSendScanType(void)
{
    return setAlgorithmByte(ALGORITHM_SCAN_TYPE, flyportWifiSettings.scanType);
}

bool flyportWifiSendChannels(void)
{
    if (chosenChannels == 0) {
        return flyportWifiSetAlgorithm(ALGORITHM_CHANNELS, flyportWifiSettings.channels,
                                       flyportWifiSettings.channelCount);
    }
    uint8_t channels[SELECTABLE_CHANNELS];
    uint8_t count = 0;
    for (uint8_t bit = 0; bit < SELECTABLE_CHANNELS; bit++) {
        if (chosenChannels & 1u << bit)
            channels[count++] = bit + 1;
    }
    return flyportWifiSetAlgorithm(ALGORITHM_CHANNELS, channels, count);
}

/* The framework retries and reconnects, so that each attempt ends in an event. */
static bool sendRetries(void)
{
    return setAlgorithmByte(ALGORITHM_RETRIES, 0);
}

static bool sendLossActions(void)
{
    return setAlgorithmByte(ALGORITHM_ON_DEAUTHENTICATION, false) &&
           setAlgorithmByte(ALGORITHM_ON_BEACON_TIMEOUT, false);
}

static bool sendPowerMode(void)
{
    _dbgwrite(flyportWifiWantsPowerSave ? "Enable PS-Poll" : "Disable PS-Poll");
    return flyportWifiSetPowerSave(false);
}

static bool sendBeaconTimeout(void)
{
    return setAlgorithmByte(ALGORITHM_MISSED_BEACONS, MISSED_BEACONS_FOR_LOSS);
}

static bool isWpa(uint8_t mode)
{
    return mode >= WF_SECURITY_WPA_WITH_KEY && mode <= WF_SECURITY_WPA_AUTO_WITH_PASS_PHRASE;
}

static bool hasPassphrase(uint8_t mode)
{
    return isWpa(mode) && (mode - WF_SECURITY_WPA_WITH_KEY) % 2 != 0;
}

static void describeSecurity(uint8_t mode)
{
    static char *const names[] = {"open", "WEP40", "WEP104", "WPA", "WPA2", "WPA AUTO"};
    if (isWpa(mode)) {
        _dbgwrite(names[WF_SECURITY_WPA_WITH_KEY + (mode - WF_SECURITY_WPA_WITH_KEY) / 2]);
        _dbgwrite(hasPassphrase(mode) ? " with pass-phrase (the key takes about 30 s to calculate)"
                                      : " with key");
    } else {
        _dbgwrite(mode < WF_SECURITY_WPA_WITH_KEY ? names[mode] : "unknown");
    }
}

static bool sendSecurity(void)
{
    uint8_t mode = AppConfig.SecurityMode;
    uint8_t room = mode == WF_SECURITY_OPEN ? 0 : sizeof AppConfig.SecurityKey;
    uint8_t length = atMost(AppConfig.SecurityKeyLength, room);
    describeSecurity(mode);
    return flyportRadioCommand(REQUEST(REQUEST_SET_PROFILE, flyportRadioProfile, PROFILE_SECURITY,
                                       2 + length, mode, AppConfig.WepKeyIndex),
                               AppConfig.SecurityKey, length);
}

static bool sendConnect(void)
{
    /* Modules with firmware before 0x3107 lack this setting, so a refusal is no failure. */
    if (AppConfig.networkType == WF_SOFT_AP)
        flyportRadioSetParameter(PARAMETER_LINK_DOWN_THRESHOLD_OF_G, UNANSWERED_FRAMES_FOR_LOSS);
    return flyportRadioCommand(REQUEST(REQUEST_CONNECT, flyportRadioProfile, 0), NULL, 0);
}

static const struct {
    char *line;
    bool (*send)(void);
} steps[] = {
    {"Set SSID", sendSsid},
    {"Set Network Type", sendNetworkType},
    {"Set Scan Type", flyportWifiSendScanType},
    {"Set Channel List", flyportWifiSendChannels},
    {"Set list retry count", sendRetries},
    {"Set Event Notify", sendLossActions},
    {"", sendPowerMode},
    {"Set Beacon Timeout", sendBeaconTimeout},
    {"Set security: ", sendSecurity},
    {"Start WiFi Connect", sendConnect},
};

StepOutcome flyportWifiConnectStep(uint8_t step)
{
    _dbgwrite(steps[step].line);
    bool accepted = steps[step].send();
    _dbgwrite("\r\n");
    if (!accepted)
        return STEP_REFUSED;
    return step + 1u == sizeof steps / sizeof *steps ? STEP_LAST_DONE : STEP_DONE;
}

void WFSetSecurity(BYTE mode, char *key, BYTE length, BYTE wepKeyIndex)
{
    APP_CONFIG *profile = &NETConf[WF_CUSTOM];
    if (length > sizeof profile->SecurityKey)
        return;
    bool isOneWepKey = (mode == WF_SECURITY_WEP_40 && length == WEP_40_BYTES) ||
                       (mode == WF_SECURITY_WEP_104 && length == WEP_104_BYTES);
    uint8_t total = isOneWepKey ? length * WEP_KEY_COUNT : length;
    flyportNetLock();
    for (uint8_t done = 0; done < total; done += length)
        memmove(profile->SecurityKey + done, key, length);
    memset(profile->SecurityKey + total, 0, sizeof profile->SecurityKey - total);
    profile->SecurityMode = mode;
    profile->SecurityKeyLength = total;
    profile->WepKeyIndex = wepKeyIndex;
    flyportNetUnlock();
}

void WFSetChannel(unsigned int channels)
{
    chosenChannels = channels & WFCH_ALL;
}

static bool readDerivedKey(char *key)
{
    struct {
        uint8_t bytes[sizeof AppConfig.SecurityKey];
        uint8_t length;
    } stored;
    if (!flyportRadioQuery(REQUEST(REQUEST_GET_PROFILE, flyportRadioProfile, PROFILE_WHOLE),
                           WHOLE_PROFILE_KEY_OFFSET, &stored, sizeof stored) ||
        stored.length != WPA_KEY_BYTES)
        return false;
    memcpy(key, stored.bytes, WPA_KEY_BYTES);
    return true;
}

BOOL WFGetPSK(char *key)
{
    flyportNetLock();
    bool found = flyportWifiIsLinked() && isWpa(AppConfig.SecurityMode) && readDerivedKey(key);
    flyportNetUnlock();
    return found;
}
