/* What the files of TCP share. Each file uses only those whose sections come before its own. */
#ifndef FLYPORT_NET_TCP_INTERNAL_H
#define FLYPORT_NET_TCP_INTERNAL_H

#include "flyport/tcp-socket.h"
#include "net/tcp.h"

#define TCP_MAX_SEGMENT (NET_MTU - IP_HEADER_BYTES - sizeof(TcpHeader))
/* The largest segment for a peer that sends no MSS option. */
#define TCP_DEFAULT_SEGMENT 536
#define TCP_MAX_HOST_NAME 99
#define TCP_FIRST_RTO_MS 1000

enum { FIN = 0x01, SYN = 0x02, RST = 0x04, PSH = 0x08, ACK = 0x10 };
enum { OPTION_END, OPTION_NOP, OPTION_SEGMENT_SIZE };

/* TCP_OPEN covers ESTABLISHED and the closing states. Flags in TcpConnection tell them apart. */
enum {
    TCP_CLOSED,
    TCP_LISTENING,
    TCP_LOOKING_UP, /* The host name is stored in the socket's buffers, which are not yet in use. */
    TCP_FINDING_MAC,
    TCP_SYN_SENT,
    TCP_SYN_RECEIVED,
    TCP_OPEN,
};

typedef struct {
    uint16_t sourcePort;
    uint16_t destinationPort;
    uint32_t sequence;
    uint32_t acknowledged;
    uint8_t words; /* The header's length in 32-bit words, in the high four bits. */
    uint8_t flags;
    uint16_t window;
    uint16_t checksum;
    uint16_t urgent;
} TcpHeader;

/* A segment, received or to be sent, with its numbers in the CPU's order. */
typedef struct {
    TcpEnds ends;
    uint32_t sequence;
    uint32_t acknowledged;
    uint16_t window;
    uint16_t maxSegment; /* Only with SYN. */
    uint16_t offset; /* Of the data: in NET_RX, or from the start of the send buffer's content. */
    uint16_t length;
    uint8_t flags;
} TcpSegment;

#define FOR_EACH_SOCKET(socket)                                                                    \
    for (TcpSocket *socket = flyportTcpSockets;                                                    \
         socket < flyportTcpSockets + flyportTcpSocketCount; socket++)

static inline uint16_t roomIn(const TcpRing *ring)
{
    return ring->size - ring->count;
}

/* tcp-ring.c. `at` counts from the ring's oldest byte. */

typedef enum { RING_READ, RING_WRITE, RING_FROM_FRAME, RING_TO_FRAME } RingMove;
/* `other` is an address in RAM, or an offset in the frame. */
void flyportRingMove(const TcpRing *ring, uint16_t at, RingMove move, uintptr_t other,
                     uint16_t length);
void flyportRingDrop(TcpRing *ring, uint16_t count);

/* tcp-output.c */

/* `data` may be NULL if the segment has none. */
void flyportTcpTransmit(const TcpSegment *segment, const TcpRing *data);
/* Sends a segment without data. `at` counts from the oldest unacknowledged byte. */
void flyportTcpSendFlags(TcpSocket *socket, uint8_t flags, int16_t at);
void flyportTcpSendPending(TcpSocket *socket);
bool flyportTcpNeedsWindowUpdate(const TcpSocket *socket);

/* tcp-connection.c */

bool flyportTcpSameEnds(const TcpEnds *a, const TcpEnds *b);
/* Clears what the last connection left, and picks the first sequence number. */
void flyportTcpBegin(TcpSocket *socket, uint8_t state);
/* The connection is over: the socket listens again, or is closed. */
void flyportTcpEnd(TcpSocket *socket);
/* Sends a reset to the peer, if there is one, and ends the connection. */
void flyportTcpReset(TcpSocket *socket);
/* Ends a connection whose FIN was acknowledged, and remembers it for flyportTcpJustClosed. */
void flyportTcpFinish(TcpSocket *socket);
/* Whether a connection that finished lately had reached this sequence number of its peer. */
bool flyportTcpJustClosed(uint32_t sequence);

/* tcp-backlog.c: clients that have sent a SYN and wait for a free server socket. */

void flyportTcpClearBacklog(void);
/* Does nothing if the backlog is full. The client will then repeat its SYN. */
void flyportTcpAddToBacklog(const TcpSegment *syn);
void flyportTcpRemoveFromBacklog(const TcpEnds *ends);
/* Connects a listening socket to the client that has waited longest for its port. */
void flyportTcpServeBacklog(TcpSocket *socket);

#endif
