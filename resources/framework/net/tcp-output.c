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
    sum = flyportSum(sum, &header, headerBytes);
    header.fixed.checksum = ~flyportSumInChip(sum, NET_TX, dataOffset, segment->length);
    flyportChipWrite(NET_TX, IP_HEADER_BYTES, &header, headerBytes);
    flyportIpSend(ownAddress(), ends->remote.IPAddr.Val, PROTOCOL_TCP, length);
}

static void send(TcpSocket *socket, uint8_t flags, int16_t at, uint16_t length)
{
    TcpConnection *link = &socket->link;
    link->offeredWindow = roomIn(&socket->rx);
    link->owesAck = false;
    TcpSegment segment = {
        .ends = socket->ends,
        .sequence = link->unacknowledged + at,
        .acknowledged = link->expected,
        .window = link->offeredWindow,
        .offset = at,
        .length = length,
        .flags = flags,
    };
    /* The connection outlasts a reconnection if DHCP gives the same address again. */
    if (link->localAddress == ownAddress())
        flyportTcpTransmit(&segment, &socket->tx);
}

void flyportTcpSendFlags(TcpSocket *socket, uint8_t flags, int16_t at)
{
    send(socket, flags, at, 0);
}

/* Telling of every few bytes read would draw as many small segments. */
bool flyportTcpOwesWindow(const TcpSocket *socket)
{
    uint16_t offered = socket->link.offeredWindow;
    uint16_t gained = roomIn(&socket->rx) - offered;
    return !socket->link.hasPeerClosed && gained != 0 &&
           gained >= smaller(offered, TCP_MAX_SEGMENT);
}

static uint16_t nextLength(const TcpSocket *socket)
{
    const TcpConnection *link = &socket->link;
    if (link->sent >= link->peerWindow)
        return 0;
    uint16_t length = smaller(socket->tx.count - link->sent, link->maxSegment);
    /* A peer may sit on its ACK until a second segment comes, while the writer waits for room. */
    if (roomIn(&socket->tx) == 0)
        length = smaller(length, (socket->tx.size + 1) / 2);
    uint16_t usable = link->peerWindow - link->sent;
    if (length <= usable)
        return length;
    /* An ACK is on its way, and may open the window further. */
    return link->sent == 0 ? usable : 0;
}

static bool sendNext(TcpSocket *socket)
{
    TcpConnection *link = &socket->link;
    if (link->sent > socket->tx.count || (link->isRecovering && link->sent != 0))
        return false;
    uint16_t length = nextLength(socket);
    bool isLast = link->sent + length == socket->tx.count;
    bool hasFin = isLast && link->isClosing && !link->isFinAcknowledged;
    if (length == 0 && !hasFin)
        return false;

    send(socket, ACK | (isLast && length != 0 ? PSH : 0) | (hasFin ? FIN : 0), link->sent, length);
    if (link->furthestSent == 0) {
        link->timerStart = nowMs();
        link->retries = 0;
    }
    bool isNew = link->sent >= link->furthestSent;
    link->sent += length + hasFin;
    if (isNew && link->timedEnd == 0) {
        link->timedEnd = link->sent;
        link->timedSince = nowMs();
    }
    if (link->sent > link->furthestSent)
        link->furthestSent = link->sent;
    return true;
}

void flyportTcpSendPending(TcpSocket *socket)
{
    while (sendNext(socket)) {
    }
    TcpConnection *link = &socket->link;
    if (link->owesAck || flyportTcpOwesWindow(socket))
        flyportTcpSendFlags(socket, ACK, link->furthestSent);
}
