/*
 * The B module has only two windows. Window 0 is for incoming data and management messages, and
 * window 1 for outgoing ones. The scratch memory is mounted on either when it is needed. A frame
 * whose window is needed for something else is moved to that window's save slot.
 */
#include "drivers/mrf24w/radio.h"

#define NOWHERE 0xFF

static RadioWindow scratchWindow;
/* By window. */
static bool isSaved[2];

static void unmountScratch(void)
{
    if (scratchWindow != NOWHERE)
        flyportRadioMove(scratchWindow, MOVE_UNMOUNT_SCRATCH);
    scratchWindow = NOWHERE;
}

static void freeWindow(RadioWindow window)
{
    if (scratchWindow == window) {
        unmountScratch();
    } else if (flyportRadioHasFrame[window] && !isSaved[window]) {
        flyportRadioMove(window, MOVE_SAVE);
        isSaved[window] = true;
    }
}

static bool mountScratch(RadioWindow window)
{
    if (scratchWindow == window)
        return true;
    unmountScratch();
    freeWindow(window);
    scratchWindow = window;
    return flyportRadioMove(window, MOVE_MOUNT_SCRATCH) != 0;
}

static bool placeScratch(void)
{
    isSaved[DATA_IN] = isSaved[DATA_OUT] = false;
    scratchWindow = DATA_OUT;
    bool isThere = mountScratch(DATA_IN);
    unmountScratch();
    return isThere;
}

static RadioWindow claimWindow(RadioJob job)
{
    RadioWindow window = job == DATA_IN || job == MANAGEMENT_IN ? DATA_IN : DATA_OUT;
    freeWindow(window);
    return window;
}

static RadioWindow mountArea(NetArea area)
{
    if (area == NET_MEMORY) {
        if (scratchWindow == NOWHERE)
            mountScratch(flyportRadioHasFrame[DATA_OUT] ? DATA_IN : DATA_OUT);
        return scratchWindow;
    }
    RadioWindow window = area == NET_RX ? DATA_IN : DATA_OUT;
    if (isSaved[window]) {
        freeWindow(window);
        flyportRadioMove(window, MOVE_RESTORE);
        isSaved[window] = false;
    }
    return window;
}

/* Every copy that the stack asks for runs from window 0 to window 1. */
void flyportMrf24wbCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                        uint16_t length)
{
    if (from == NET_MEMORY)
        mountScratch(DATA_IN);
    if (to == NET_MEMORY)
        mountScratch(DATA_OUT);
    flyportRadioSeek(mountArea(from), flyportRadioIndexOf(from, fromOffset));
    flyportRadioSeek(mountArea(to), flyportRadioIndexOf(to, toOffset));
    flyportRadioMove(DATA_OUT, MOVE_COPY | length);
}

const RadioModel flyportMrf24wbModel = {
    .interruptMask = 0xC6,
    .firstRom = 0x12,
    .lastRom = 0x12,
    .firstPatch = 0x02,
    .placeScratch = placeScratch,
    .claimWindow = claimWindow,
    .mountArea = mountArea,
};
