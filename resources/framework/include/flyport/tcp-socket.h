/* Framework internals: the record of a TCP socket, of which generated code sets aside enough. */
#ifndef FLYPORT_TCP_SOCKET_H
#define FLYPORT_TCP_SOCKET_H

#include "flyport/network.h"

/* What the settings count for each socket besides its buffers. It gives a host name more room. */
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

/* What starts anew with each connection. */
typedef struct {
    IpAddress localAddress;
    uint32_t unacknowledged; /* The sequence number of the send buffer's oldest byte. */
    uint32_t expected;       /* The next one from the peer. */
    uint16_t sent;           /* From `unacknowledged`, with FIN as one. A timeout takes it back. */
    uint16_t furthestSent;
    uint16_t peerWindow;
    uint16_t maxSegment;
    uint16_t offeredWindow; /* What is left of the window that the peer last heard of. */
    uint16_t earlyStart;    /* One run of bytes that came ahead of `expected`, counted from it. */
    uint16_t earlyEnd;
    uint16_t timerStart;
    uint16_t lastUse; /* When bytes were last read, written or acknowledged. */
    uint16_t rtoMs;
    uint16_t smoothedRttMs;
    uint16_t timedEnd; /* The byte whose round trip is being measured, or 0. */
    uint16_t timedSince;
    uint8_t retries;
    uint8_t duplicateAcks;
    bool owesAck;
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
    bool isOwned; /* One that was given back may still be closing. */
    bool isServer;
    bool keepsHalfOpen;
    bool wasReset;
    TcpConnection link;
} TcpSocket;

/* Generated, with flyportTcpSocketCount members. */
extern TcpSocket flyportTcpSockets[];

#endif
