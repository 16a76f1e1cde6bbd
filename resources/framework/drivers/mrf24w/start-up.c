#include "TCPIP Stack/Delay.h"
#include "drivers/mrf24w/radio.h"
#include "flyport/tick.h"

#define HOLD_IN_RESET 0x0001
#define HARDWARE_STATUS 0x2A
#define OUT_OF_RESET 0x1000
/* What a bus with nothing on it may read. */
#define NO_MODULE 0xFFFF
#define RESET_LIMIT_MS 3000
#define SENDING_LIMIT_MS 50

#define CONNECTION_MANAGER 1

const RadioModel *flyportRadio;
uint8_t flyportRadioProfile;
static uint16_t emptyPoolBytes;

static bool isOutOfReset(void)
{
    uint16_t status = flyportRadioReadIndirect(HARDWARE_STATUS);
    return status != NO_MODULE && status & OUT_OF_RESET;
}

static uint16_t dataRoom(void)
{
    return flyportRadioRead16(RADIO_DATA_ROOM) & RADIO_SIZE_MASK;
}

static bool hasBooted(void)
{
    emptyPoolBytes = dataRoom();
    return emptyPoolBytes != 0;
}

static bool hasSentAll(void)
{
    return flyportRadioFailed || dataRoom() >= emptyPoolBytes;
}

static bool waitUntil(bool (*isDone)(void), uint16_t limitMs)
{
    uint32_t start = flyportMilliseconds();
    while (!isDone()) {
        if (flyportMilliseconds() - start > limitMs)
            return false;
        Delay10us(10);
    }
    return true;
}

static bool reset(void)
{
    flyportRadioWrite16(RADIO_SLEEP_CONTROL, 0);
    uint16_t control = flyportRadioRead16(RADIO_RESET_CONTROL);
    flyportRadioWrite16(RADIO_RESET_CONTROL, control | HOLD_IN_RESET);
    control = flyportRadioRead16(RADIO_RESET_CONTROL);
    flyportRadioWrite16(RADIO_RESET_CONTROL, control & ~HOLD_IN_RESET);
    return waitUntil(isOutOfReset, RESET_LIMIT_MS) && waitUntil(hasBooted, RESET_LIMIT_MS);
}

static void enableInterrupts(void)
{
    flyportRadioWrite16(RADIO_MASK_2, 0);
    flyportRadioWrite16(RADIO_FLAGS_2, 0xFFFF);
    flyportRadioWrite8(RADIO_MASK, 0);
    flyportRadioWrite8(RADIO_FLAGS, 0xFF);
    flyportRadioWrite8(RADIO_MASK, flyportRadio->interruptMask);
    flyportRadioWrite8(RADIO_FLAGS, flyportRadio->interruptMask);
    if (flyportRadio->secondLevelMask != 0) {
        flyportRadioWrite16(RADIO_MASK_2, flyportRadio->secondLevelMask);
        flyportRadioWrite16(RADIO_FLAGS_2, flyportRadio->secondLevelMask);
    }
}

static bool setSwitch(uint8_t parameter, uint8_t value)
{
    return flyportRadioTell(REQUEST(REQUEST_SET_PARAMETER, 0, parameter, value), NULL, 0);
}

static bool hasKnownFirmware(void)
{
    struct {
        uint8_t rom, patch;
    } version;
    return flyportRadioGetParameter(PARAMETER_VERSION, &version, sizeof version) &&
           version.rom >= flyportRadio->firstRom && version.rom <= flyportRadio->lastRom &&
           version.patch >= flyportRadio->firstPatch;
}

static bool exchangeAddress(MAC_ADDR *mac)
{
    if (flyportIsFactoryMac(mac))
        return flyportRadioGetParameter(PARAMETER_MAC, mac, sizeof *mac);
    return flyportRadioTell(REQUEST(REQUEST_SET_PARAMETER, 0, PARAMETER_MAC), mac, sizeof *mac);
}

static bool createOnlyProfile(void)
{
    uint8_t existing;
    if (!flyportRadioAsk(REQUEST(REQUEST_LIST_PROFILES), 0, &existing, 1))
        return false;
    for (uint8_t id = 1; existing != 0; id++, existing >>= 1) {
        if (existing & 1)
            flyportRadioTell(REQUEST(REQUEST_DELETE_PROFILE, id), NULL, 0);
    }
    return flyportRadioAsk(REQUEST(REQUEST_CREATE_PROFILE), 0, &flyportRadioProfile, 1);
}

bool flyportRadioStart(const RadioModel *model, MAC_ADDR *mac)
{
    flyportRadio = model;
    flyportRadioHolds[DATA_IN] = flyportRadioHolds[DATA_OUT] = false;
    flyportRadioForgetEvents();
    flyportRadioOpenBus();
    DelayMs(1);
    if (model->prepare != NULL)
        model->prepare();
    if (!reset())
        return false;
    enableInterrupts();
    flyportRadioForbidSleep();
    return model->placeScratch() && setSwitch(PARAMETER_INTERFACE, CONNECTION_MANAGER) &&
           hasKnownFirmware() && setSwitch(PARAMETER_CONFIRM_DATA, false) && exchangeAddress(mac) &&
           createOnlyProfile();
}

void flyportRadioFinishSending(void)
{
    flyportRadioWake();
    waitUntil(hasSentAll, SENDING_LIMIT_MS);
}
