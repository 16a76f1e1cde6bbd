/* Framework internals: a TCP socket. The generated code defines the array of them. */
#ifndef FLYPORT_TCP_SOCKET_H
#define FLYPORT_TCP_SOCKET_H

#include "flyport/network.h"

/* Chip memory that each socket has besides its buffers. It lets a longer host name fit. */
#define TCP_SPARE_BYTES 48

/* A buffer in the chip's memory. */
typedef struct {
    uint16_t base;
    uint16_t size;
    uint16_t head;
    uint16_t count;
} TcpRing;

typedef struct {
    NODE_INFO remote;
    uint16_t remotePort;
    uint16_t localPort;
} TcpEnds;

/* The state that is cleared for each new connection. */
typedef struct {
    IpAddress localAddress;
    uint32_t unacknowledged; /* The sequence number of the send buffer's oldest byte. */
    uint32_t expected;       /* The next sequence number from the peer. */
    /* Counts from `unacknowledged`, with FIN as one byte. A timeout sets it back to 0. */
    uint16_t sent;
    uint16_t furthestSent;
    uint16_t peerWindow;
    uint16_t maxSegment;
    uint16_t offeredWindow;   /* What is left of the window last advertised to the peer. */
    uint16_t outOfOrderStart; /* One range received out of order, counted from `expected`. */
    uint16_t outOfOrderEnd;
    uint16_t timerStart;
    uint16_t lastUse; /* When bytes were last read, written or acknowledged. */
    uint16_t rtoMs;
    uint16_t smoothedRttMs;
    uint16_t timedEnd; /* The byte whose round trip is being measured, or 0. */
    uint16_t timedSince;
    uint8_t retries;
    uint8_t duplicateAcks;
    bool needsAck;
    bool isRecovering;
    bool isClosing; /* FIN follows the send buffer's content. */
    bool isFinAcknowledged;
    bool hasPeerClosed;
    bool dropsInput;
} TcpConnection;

typedef struct {
    TcpEnds ends;
    TcpRing tx;
    TcpRing rx;
    uint8_t state;
    uint8_t purpose;
    bool isOwned; /* False once released, though it may still be closing. */
    bool isServer;
    bool keepsHalfOpen;
    bool wasReset;
    TcpConnection connection;
} TcpSocket;

/* Generated, with flyportTcpSocketCount members. */
extern TcpSocket flyportTcpSockets[];

#endif
