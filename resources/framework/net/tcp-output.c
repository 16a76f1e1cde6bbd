/* The segments that TCP sends. */
#include "net/tcp-internal.h"

void flyportTcpTransmit(const TcpSegment *segment, const TcpRing *data)
{
    const TcpEnds *ends = &segment->ends;
    if (!flyportBeginFrame(&ends->remote.MACAddr, ETHER_TYPE_IP))
        return;
    struct {
        TcpHeader fixed;
        uint8_t option, optionLength;
        uint16_t maxSegment;
    } header;
    uint16_t headerBytes = segment->flags & SYN ? sizeof header : sizeof header.fixed;
    header.fixed = (TcpHeader){
        .sourcePort = swap16(ends->localPort),
        .destinationPort = swap16(ends->remotePort),
        .sequence = swapl(segment->sequence),
        .acknowledged = swapl(segment->acknowledged),
        .words = headerBytes / 4 << 4,
        .flags = segment->flags,
        .window = swap16(segment->window),
    };
    header.option = OPTION_SEGMENT_SIZE;
    header.optionLength = sizeof header - sizeof header.fixed;
    header.maxSegment = swap16(TCP_MAX_SEGMENT);

    uint16_t dataOffset = IP_HEADER_BYTES + headerBytes;
    uint16_t length = headerBytes + segment->length;
    if (segment->length != 0)
        flyportRingMove(data, segment->offset, RING_TO_FRAME, dataOffset, segment->length);
    uint16_t sum =
        flyportPseudoHeaderSum(ownAddress(), ends->remote.IPAddr.Val, PROTOCOL_TCP, length);
    sum = flyportSumInRam(sum, &header, headerBytes);
    header.fixed.checksum = ~flyportSumInChip(sum, NET_TX, dataOffset, segment->length);
    flyportChipWrite(NET_TX, IP_HEADER_BYTES, &header, headerBytes);
    flyportIpSend(ownAddress(), ends->remote.IPAddr.Val, PROTOCOL_TCP, length);
}

static void send(TcpSocket *socket, uint8_t flags, int16_t at, uint16_t length)
{
    TcpConnection *connection = &socket->connection;
    connection->offeredWindow = roomIn(&socket->rx);
    connection->needsAck = false;
    TcpSegment segment = {
        .ends = socket->ends,
        .sequence = connection->unacknowledged + at,
        .acknowledged = connection->expected,
        .window = connection->offeredWindow,
        .offset = at,
        .length = length,
        .flags = flags,
    };
    /* The connection outlasts a reconnection if DHCP gives the same address again. */
    if (connection->localAddress == ownAddress())
        flyportTcpTransmit(&segment, &socket->tx);
}

void flyportTcpSendFlags(TcpSocket *socket, uint8_t flags, int16_t at)
{
    send(socket, flags, at, 0);
}

/* Announcing each small gain would make the peer send tiny segments (silly window syndrome). */
bool flyportTcpNeedsWindowUpdate(const TcpSocket *socket)
{
    uint16_t offered = socket->connection.offeredWindow;
    uint16_t gained = roomIn(&socket->rx) - offered;
    return !socket->connection.hasPeerClosed && gained != 0 &&
           gained >= min16(offered, TCP_MAX_SEGMENT);
}

static uint16_t nextLength(const TcpSocket *socket)
{
    const TcpConnection *connection = &socket->connection;
    if (connection->sent >= connection->peerWindow)
        return 0;
    uint16_t length = min16(socket->tx.count - connection->sent, connection->maxSegment);
    /* A peer may delay its ACK until a second segment comes, so a full buffer goes in two. */
    if (roomIn(&socket->tx) == 0)
        length = min16(length, (socket->tx.size + 1) / 2);
    uint16_t usable = connection->peerWindow - connection->sent;
    if (length <= usable)
        return length;
    /* An ACK is on its way, and may open the window further. */
    return connection->sent == 0 ? usable : 0;
}

static bool sendNext(TcpSocket *socket)
{
    TcpConnection *connection = &socket->connection;
    if (connection->sent > socket->tx.count || (connection->isRecovering && connection->sent != 0))
        return false;
    uint16_t length = nextLength(socket);
    bool isLast = connection->sent + length == socket->tx.count;
    bool hasFin = isLast && connection->isClosing && !connection->isFinAcknowledged;
    if (length == 0 && !hasFin)
        return false;

    send(socket, ACK | (isLast && length != 0 ? PSH : 0) | (hasFin ? FIN : 0), connection->sent,
         length);
    if (connection->furthestSent == 0) {
        connection->timerStart = nowMs();
        connection->retries = 0;
    }
    bool isNew = connection->sent >= connection->furthestSent;
    connection->sent += length + hasFin;
    if (isNew && connection->timedEnd == 0) {
        connection->timedEnd = connection->sent;
        connection->timedSince = nowMs();
    }
    if (connection->sent > connection->furthestSent)
        connection->furthestSent = connection->sent;
    return true;
}

void flyportTcpSendPending(TcpSocket *socket)
{
    while (sendNext(socket)) {
    }
    TcpConnection *connection = &socket->connection;
    if (connection->needsAck || flyportTcpNeedsWindowUpdate(socket))
        flyportTcpSendFlags(socket, ACK, connection->furthestSent);
}
