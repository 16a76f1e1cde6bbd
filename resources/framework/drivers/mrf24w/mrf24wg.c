/* The G module has a window for each job. */
#include "TCPIP Stack/Delay.h"
#include "drivers/mrf24w/radio.h"

#define SCRATCH_WINDOW 4
#define COPY_ROUTE 0x3D

/* Bits of RADIO_RESET_CONTROL: a serial bus to the analog parts. */
#define ANALOG_ENABLE 0x1000
#define ANALOG_DATA 0x0400
#define ANALOG_CLOCK 0x0200
#define ANALOG_PORT(number) ((number) << 6)
#define ANALOG_FIRST_BIT 0x800000ul

/* The received frame is in the save slot, as data had to be discarded to get at a confirm. */
static bool isSaved;

static void writeAnalog(uint8_t port, uint8_t address, uint16_t value)
{
    uint32_t bits = (uint32_t)address << 16 | value;
    uint16_t lines = ANALOG_ENABLE | ANALOG_PORT(port);
    flyportRadioWrite16(RADIO_RESET_CONTROL, lines);
    for (uint32_t bit = ANALOG_FIRST_BIT; bit != 0; bit >>= 1) {
        lines = ANALOG_ENABLE | ANALOG_PORT(port) | (bits & bit ? ANALOG_DATA : 0);
        flyportRadioWrite16(RADIO_RESET_CONTROL, lines);
        lines |= ANALOG_CLOCK;
        flyportRadioWrite16(RADIO_RESET_CONTROL, lines);
    }
    flyportRadioWrite16(RADIO_RESET_CONTROL, lines & ~ANALOG_ENABLE);
}

static void prepare(void)
{
    flyportRadioPowerDown();
    DelayMs(1);
    flyportRadioOpenBus();
    DelayMs(5);
    writeAnalog(2, 0x00, 0x8021);
    writeAnalog(2, 0x00, 0x6021);
    writeAnalog(1, 0x00, 0x6B80);
    writeAnalog(1, 0x20, 0xC000);
}

static bool placeScratch(void)
{
    isSaved = false;
    flyportRadioMove(DATA_OUT, MOVE_UNMOUNT_SCRATCH);
    return flyportRadioMove(SCRATCH_WINDOW, MOVE_MOUNT_SCRATCH) != 0;
}

static RadioWindow claimWindow(RadioJob job)
{
    if (job == DATA_IN && flyportRadioHasFrame[DATA_IN] && !isSaved) {
        flyportRadioMove(DATA_IN, MOVE_SAVE);
        isSaved = true;
    }
    return job;
}

static RadioWindow mountArea(NetArea area)
{
    if (area != NET_RX)
        return area == NET_TX ? DATA_OUT : SCRATCH_WINDOW;
    if (isSaved)
        flyportRadioMove(DATA_IN, MOVE_RESTORE);
    isSaved = false;
    return DATA_IN;
}

static RadioWindow seekTo(NetArea area, uint16_t offset)
{
    RadioWindow window = mountArea(area);
    flyportRadioSeek(window, flyportRadioIndexOf(area, offset));
    return window;
}

/* Window 0 takes the command, whichever windows are involved. */
void flyportMrf24wgCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                        uint16_t length)
{
    uint16_t source = seekTo(from, fromOffset);
    flyportRadioWriteIndirect(COPY_ROUTE, source << 8 | seekTo(to, toOffset));
    flyportRadioMove(DATA_IN, MOVE_COPY | length);
}

uint16_t flyportMrf24wgChecksum(NetArea area, uint16_t offset, uint16_t length)
{
    uint16_t sum = flyportRadioMove(seekTo(area, offset), MOVE_CHECKSUM | length);
    return sum << 8 | sum >> 8;
}

const RadioModel flyportMrf24wgModel = {
    .isG = true,
    .interruptMask = 0xC7,
    .secondLevelMask = 0x003D,
    .firstRom = 0x30,
    .lastRom = 0x31,
    .prepare = prepare,
    .placeScratch = placeScratch,
    .claimWindow = claimWindow,
    .mountArea = mountArea,
};
