/* The radio's pins and registers, and its RAW windows: cursors on buffers in the module. */
#ifndef FLYPORT_DRIVERS_MRF24W_BUS_H
#define FLYPORT_DRIVERS_MRF24W_BUS_H

#include "flyport/cpu.h"
#include "flyport/radio-pins.h"

enum {
    RADIO_FLAGS = 0x01,
    RADIO_MASK = 0x02,
    RADIO_FLAGS_2 = 0x2D,
    RADIO_MASK_2 = 0x2E,
    RADIO_DATA_ROOM = 0x2F,
    RADIO_MANAGEMENT_ROOM = 0x31,
    RADIO_RESET_CONTROL = 0x3C,
    RADIO_SLEEP_CONTROL = 0x3D,
    RADIO_INDIRECT_NUMBER = 0x3E,
    RADIO_INDIRECT_VALUE = 0x3F,
};

#define RADIO_FLAG_MANAGEMENT 0x80
#define RADIO_FLAG_DATA 0x40
#define RADIO_FLAG_SECOND_LEVEL 0x01
/* Of sizes, in registers and in move commands. */
#define RADIO_SIZE_MASK 0x0FFF

#define MOVE_HAND_OVER 0x0000
#define MOVE_FREE_MANAGEMENT 0x1000
#define MOVE_FREE_DATA 0x2000
#define MOVE_UNMOUNT_SCRATCH 0x3000
#define MOVE_SAVE 0x4000
#define MOVE_CHECKSUM 0x7000
#define MOVE_MOUNT_MESSAGE 0x8000
#define MOVE_NEW_MANAGEMENT 0x9000
#define MOVE_NEW_DATA 0xA000
#define MOVE_MOUNT_SCRATCH 0xB000
#define MOVE_RESTORE 0xC000
#define MOVE_COPY 0xF000

/* A window's number. */
typedef uint8_t RadioWindow;

/*
 * The module is not set up, has timed out or has sent an invalid reply. While this is set no call
 * waits for the module, so the current operation ends quickly. The next poll restarts it.
 */
extern bool flyportRadioFailed;

static inline bool radioInterruptIsPending(void)
{
    return !RADIO_INTERRUPT_PORT;
}

/* Leaves the module powered and out of reset, and its interrupt off. */
void flyportRadioOpenBus(void);
void flyportRadioPowerDown(void);
/* Makes sure that the network task runs when the module has a message. */
void flyportRadioArmInterrupt(void);

uint8_t flyportRadioRead8(uint8_t reg);
void flyportRadioWrite8(uint8_t reg, uint8_t value);
uint16_t flyportRadioRead16(uint8_t reg);
void flyportRadioWrite16(uint8_t reg, uint16_t value);
uint16_t flyportRadioReadIndirect(uint8_t number);
void flyportRadioWriteIndirect(uint8_t number, uint16_t value);

/* In power-save mode. The calls below wake the module again. */
void flyportRadioAllowSleep(void);
void flyportRadioForbidSleep(void);
void flyportRadioWake(void);

/* Returns the move's result, or 0 after a failure. */
uint16_t flyportRadioMove(RadioWindow window, uint16_t command);
void flyportRadioSeek(RadioWindow window, uint16_t index);
/* These continue from the window's position after the last seek, mount, read or write. */
void flyportRadioRead(RadioWindow window, void *bytes, uint16_t length);
void flyportRadioWrite(RadioWindow window, const void *bytes, uint16_t length);

#endif
