/*
 * What the stack asks of a network chip. Frames and socket buffers stay in the chip, as RAM is
 * short, and the stack reaches them by area and offset.
 *
 * Every call is made under flyportNetLock, that is with the scheduler suspended, though not always
 * by the network task. So a driver waits by polling, with a time limit, and uses little stack.
 * After `stop`, the only call is `start`. While a chip does not answer, there is no link, and every
 * call is harmless.
 */
#ifndef FLYPORT_NET_DRIVER_H
#define FLYPORT_NET_DRIVER_H

#include "flyport/network.h"

/* The largest payload of a frame. */
#define NET_MTU 1500
/* The stack uses no more of NET_MEMORY than this. */
#define NET_MEMORY_BYTES 8100
#define NET_MULTICAST_GROUPS 4

typedef enum {
    NET_RX,     /* The frame from `receive`. Offset 0 is the byte after the EtherType. */
    NET_TX,     /* The frame that `beginFrame` started, likewise. */
    NET_MEMORY, /* Socket buffers. Keeps its content from `start` to `stop`. */
} NetArea;

typedef struct {
    MAC_ADDR destination;
    MAC_ADDR source;
    uint16_t type;   /* The EtherType as a number: 0x0800. */
    uint16_t length; /* Of the payload, with any padding but no CRC. At most NET_MTU. */
} NetFrame;

/* The stack never passes a length of 0, and stays within the frame or the memory. */
struct NetDriver {
    /*
     * Resets the chip and brings it up, with no multicast group. If flyportIsFactoryMac(mac), it
     * stores the chip's own address there; otherwise the chip takes `mac`. False if the chip does
     * not answer: `poll` then keeps trying, so `mac` must stay valid.
     */
    bool (*start)(MAC_ADDR *mac);
    /* Powers the chip down. */
    void (*stop)(void);
    /*
     * Called at the start of each pass of the network task, when no frame is held. Handles the
     * chip's events, runs the Wi-Fi callbacks and retries, and restarts a chip that has failed.
     * Returns how many milliseconds, 1 or more, the task may sleep. A driver that has an interrupt
     * returns a long time, and calls flyportNetWake when it needs the task.
     */
    uint16_t (*poll)(void);
    /* The cable is in, or the radio has joined. Asked after each `poll`, so it should be cheap. */
    bool (*isLinked)(void);
    /* Sets the multicast groups to receive. A chip with too few slots takes the first ones. */
    void (*setMulticast)(const MAC_ADDR *groups, uint8_t count);

    /* Makes the next waiting frame NET_RX. Frames may be built and sent while it is held. */
    bool (*receive)(NetFrame *frame);
    /* Frees the frame. Called after each `receive` that returned true. */
    void (*release)(void);

    /* Makes a new frame NET_TX. Waits for a buffer, and returns false if none comes. */
    bool (*beginFrame)(const MAC_ADDR *destination, uint16_t type);
    /*
     * Called after each `beginFrame` that succeeded, under the same lock. `length` is that of the
     * payload.
     */
    void (*sendFrame)(uint16_t length);

    /* From NET_RX or NET_MEMORY. */
    void (*read)(NetArea area, uint16_t offset, void *bytes, uint16_t length);
    /* To NET_TX or NET_MEMORY, in any order. `bytes` may be a constant in flash. */
    void (*write)(NetArea area, uint16_t offset, const void *bytes, uint16_t length);
    /* Within the chip: NET_RX to NET_MEMORY, NET_MEMORY to NET_TX, or NET_RX to NET_TX. */
    void (*copy)(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset, uint16_t length);
    /*
     * The Internet checksum (complemented) of part of NET_RX or NET_TX, with the first byte on the
     * wire as its low half. NULL if the chip cannot: the stack then sums through `read`, which
     * must in that case take NET_TX too.
     */
    uint16_t (*checksum)(NetArea area, uint16_t offset, uint16_t length);

    /* True if the other end of the link drops a board that sends nothing for a while. */
    bool needsKeepAlive;
};

#endif
