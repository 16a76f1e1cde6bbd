/* What the MRF24WB and MRF24WG drivers share. Everything here runs under flyportNetLock. */
#ifndef FLYPORT_DRIVERS_MRF24W_RADIO_H
#define FLYPORT_DRIVERS_MRF24W_RADIO_H

#include "drivers/mrf24w/bus.h"
#include "net/driver.h"

/* The first two values are also the numbers of their windows, and equal NET_RX and NET_TX. */
typedef enum { DATA_IN, DATA_OUT, MANAGEMENT_IN, MANAGEMENT_OUT } RadioJob;

/* How one kind of module differs from the other. */
typedef struct {
    bool isG;
    uint8_t interruptMask;
    uint16_t secondLevelMask;
    uint8_t firstRom, lastRom, firstPatch;
    /* Runs after power is applied and before the reset. May be NULL. */
    void (*prepare)(void);
    /*
     * Moves the scratch memory, which holds the socket buffers, off window 1, where a reset leaves
     * it. Returns false if the module has none.
     */
    bool (*placeScratch)(void);
    /* Returns an empty window for a new buffer. */
    RadioWindow (*claimWindow)(RadioJob job);
    /* Returns a window that has the area mounted. */
    RadioWindow (*mountArea)(NetArea area);
} RadioModel;

/* model.c */

/* NULL on the Ethernet board. */
extern const RadioModel *flyportRadio;
/* False once the module has lost its supply or has reset itself. It must be awake. */
bool flyportRadioIsStillSetUp(void);

/* messages.c */

enum {
    REQUEST_POWER_MODE = 0x07,
    REQUEST_SET_PARAMETER = 0x0F,
    REQUEST_GET_PARAMETER = 0x10,
    REQUEST_CREATE_PROFILE = 0x15,
    REQUEST_DELETE_PROFILE = 0x16,
    REQUEST_LIST_PROFILES = 0x17,
    REQUEST_SET_PROFILE = 0x18,
    REQUEST_GET_PROFILE = 0x19,
    REQUEST_SET_ALGORITHM = 0x1A,
    REQUEST_CONNECT = 0x1C,
    REQUEST_DISCONNECT = 0x1D,
    REQUEST_GET_STATE = 0x1E,
    REQUEST_SCAN = 0x1F,
    REQUEST_GET_SCAN_RESULT = 0x20,
};

enum {
    PARAMETER_MAC = 1,
    PARAMETER_CONFIRM_DATA = 9,
    PARAMETER_ADDRESS_FILTER = 19,
    PARAMETER_VERSION = 26,
    PARAMETER_INTERFACE = 30,
    PARAMETER_CONNECTION_OF_G = 31,
    PARAMETER_LINK_DOWN_THRESHOLD_OF_G = 37,
};

/* A subtype and its arguments, as the first two parameters of the calls below. */
#define REQUEST(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

/*
 * These send a request, wait for the module's confirm, and return whether that reports success.
 * `data` is sent after the request.
 */
bool flyportRadioCommand(const uint8_t *request, uint8_t length, const void *data,
                         uint8_t dataLength);
/* `offset` counts from the start of the confirm's data. */
bool flyportRadioQuery(const uint8_t *request, uint8_t length, uint8_t offset, void *reply,
                       uint8_t replyLength);
bool flyportRadioGetParameter(uint8_t id, void *value, uint8_t length);
bool flyportRadioSetParameter(uint8_t id, uint8_t value);

typedef struct {
    uint8_t subtype;
    uint8_t outcome;
    uint8_t cause;
} RadioEvent;

void flyportRadioClearEvents(void);
bool flyportRadioNextEvent(RadioEvent *event);
/* Mounts the next data message on window 0, and returns its length; 0 if none is waiting. */
uint16_t flyportRadioNextData(void);
/* Returns a window with a new buffer of `size` bytes. False if the module has failed. */
bool flyportRadioAllocate(RadioJob job, uint16_t size, RadioWindow *window);

/* frames.c: members of NetDriver. */

/* Indexed by DATA_IN and DATA_OUT: whether the stack is working on a frame. */
extern bool flyportRadioHasFrame[2];

void flyportRadioSetMulticast(const MAC_ADDR *groups, uint8_t count);
bool flyportRadioReceive(NetFrame *frame);
void flyportRadioRelease(void);
bool flyportRadioBeginFrame(const MAC_ADDR *destination, uint16_t type);
void flyportRadioSendFrame(uint16_t length);
void flyportRadioReadArea(NetArea area, uint16_t offset, void *bytes, uint16_t length);
void flyportRadioWriteArea(NetArea area, uint16_t offset, const void *bytes, uint16_t length);
/* Where a byte of an area lies in its buffer. */
uint16_t flyportRadioIndexOf(NetArea area, uint16_t offset);

/* start-up.c */

/* The ID of the one connection profile in the module. */
extern uint8_t flyportRadioProfile;

/* The three steps of start-up. Repeat the second until it returns true. */
void flyportRadioReset(void);
bool flyportRadioHasBooted(void);
bool flyportRadioSetUp(MAC_ADDR *mac);
/* Gives the frames that are still in the module time to leave, before it goes off the air. */
void flyportRadioFinishSending(void);

/* mrf24wb.c and mrf24wg.c. The functions are members of NetDriver. */

extern const RadioModel flyportMrf24wbModel, flyportMrf24wgModel;
void flyportMrf24wbCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                        uint16_t length);
void flyportMrf24wgCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                        uint16_t length);
uint16_t flyportMrf24wgChecksum(NetArea area, uint16_t offset, uint16_t length);

#endif
