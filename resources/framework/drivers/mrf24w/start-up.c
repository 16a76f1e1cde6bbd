#include "TCPIP Stack/Delay.h"
#include "drivers/mrf24w/radio.h"
#include "drivers/time-limit.h"
#include "net/host.h"

#define HOLD_IN_RESET 0x0001
#define HARDWARE_STATUS 0x2A
#define OUT_OF_RESET 0x1000
/* What a bus with nothing on it may read. */
#define NO_MODULE 0xFFFF
#define SENDING_LIMIT_MS 1000

#define CONNECTION_MANAGER 1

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

void flyportRadioReset(void)
{
    flyportRadioOpenBus();
    DelayMs(1);
    if (flyportRadio->prepare != NULL)
        flyportRadio->prepare();
    flyportRadioWrite16(RADIO_SLEEP_CONTROL, 0);
    uint16_t control = flyportRadioRead16(RADIO_RESET_CONTROL);
    flyportRadioWrite16(RADIO_RESET_CONTROL, control | HOLD_IN_RESET);
    control = flyportRadioRead16(RADIO_RESET_CONTROL);
    flyportRadioWrite16(RADIO_RESET_CONTROL, control & ~HOLD_IN_RESET);
}

bool flyportRadioHasBooted(void)
{
    emptyPoolBytes = isOutOfReset() ? dataRoom() : 0;
    return emptyPoolBytes != 0;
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
    return flyportRadioCommand(REQUEST(REQUEST_SET_PARAMETER, 0, PARAMETER_MAC), mac, sizeof *mac);
}

static bool createOnlyProfile(void)
{
    uint8_t existing;
    if (!flyportRadioQuery(REQUEST(REQUEST_LIST_PROFILES), 0, &existing, 1))
        return false;
    for (uint8_t id = 1; existing != 0; id++, existing >>= 1) {
        if (existing & 1)
            flyportRadioCommand(REQUEST(REQUEST_DELETE_PROFILE, id), NULL, 0);
    }
    return flyportRadioQuery(REQUEST(REQUEST_CREATE_PROFILE), 0, &flyportRadioProfile, 1);
}

bool flyportRadioSetUp(MAC_ADDR *mac)
{
    flyportRadioFailed = false;
    flyportRadioHasFrame[DATA_IN] = flyportRadioHasFrame[DATA_OUT] = false;
    flyportRadioClearEvents();
    enableInterrupts();
    flyportRadioForbidSleep();
    return flyportRadio->placeScratch() &&
           flyportRadioSetParameter(PARAMETER_INTERFACE, CONNECTION_MANAGER) &&
           hasKnownFirmware() && flyportRadioSetParameter(PARAMETER_CONFIRM_DATA, false) &&
           exchangeAddress(mac) && createOnlyProfile();
}

void flyportRadioFinishSending(void)
{
    flyportRadioWake();
    WaitStart start = beginWait();
    while (!flyportRadioFailed && dataRoom() < emptyPoolBytes &&
           !hasWaited(start, SENDING_LIMIT_MS)) {
    }
}
