/* The two Wi-Fi modules as the stack sees them: each is a NetDriver. */
#include "wifi/wifi.h"

#define IDLE_POLL_MS 100

static uint16_t poll(void)
{
    flyportWifiHandleEvents();
    flyportWifiSupervise();
    if (!flyportWifiIsRunning())
        return IDLE_POLL_MS;
    bool hasMoreSteps = flyportWifiContinueConnecting();
    if (flyportWifiIsRunning()) {
        flyportWifiApplyPowerSave();
        flyportWifiSleepIfIdle();
        flyportRadioArmInterrupt();
    }
    return hasMoreSteps ? 1 : IDLE_POLL_MS;
}

static bool startB(MAC_ADDR *mac)
{
    return flyportWifiStart(&flyportMrf24wbModel, mac);
}

static bool startG(MAC_ADDR *mac)
{
    return flyportWifiStart(&flyportMrf24wgModel, mac);
}

#define COMMON_MEMBERS                                                                             \
    .stop = flyportWifiStop, .poll = poll, .isLinked = flyportWifiIsLinked,                        \
    .setMulticast = flyportRadioSetMulticast, .receive = flyportRadioReceive,                      \
    .release = flyportRadioRelease, .beginFrame = flyportRadioBeginFrame,                          \
    .sendFrame = flyportRadioSendFrame, .read = flyportRadioReadArea,                              \
    .write = flyportRadioWriteArea, .needsKeepAlive = true

const NetDriver flyportMrf24wbDriver = {
    COMMON_MEMBERS,
    .start = startB,
    .copy = flyportMrf24wbCopy,
};

const NetDriver flyportMrf24wgDriver = {
    COMMON_MEMBERS,
    .start = startG,
    .copy = flyportMrf24wgCopy,
    .checksum = flyportMrf24wgChecksum,
};
