/* The segments that TCP receives (RFC 9293, section 3.10.7). */
#include "net/tcp-internal.h"

#define MIN_SEGMENT 64
#define MIN_RTO_MS 200
#define MAX_RTT_MS 2000
#define FAST_RETRANSMIT_ACKS 3

static uint16_t readMaxSegment(uint16_t offset, uint16_t end)
{
    while (offset + 4 <= end) {
        uint8_t option[4];
        flyportChipRead(NET_RX, offset, option, sizeof option);
        if (option[0] == OPTION_SEGMENT_SIZE && option[1] == sizeof option) {
            uint16_t size = (uint16_t)option[2] << 8 | option[3];
            return size < MIN_SEGMENT ? MIN_SEGMENT : min16(size, TCP_MAX_SEGMENT);
        }
        if (option[0] == OPTION_END || (option[0] != OPTION_NOP && option[1] < 2))
            break;
        offset += option[0] == OPTION_NOP ? 1 : option[1];
    }
    return TCP_DEFAULT_SEGMENT;
}

static bool parse(const IpPacket *packet, TcpSegment *segment)
{
    TcpHeader header;
    if (packet->length < sizeof header)
        return false;
    flyportChipRead(NET_RX, packet->offset, &header, sizeof header);
    uint16_t headerBytes = (header.words >> 4) * 4;
    if (headerBytes < sizeof header || headerBytes > packet->length || header.sourcePort == 0)
        return false;
    uint16_t options = packet->offset + sizeof header;
    uint16_t sum = flyportPseudoHeaderSum(packet->sender.IPAddr.Val, packet->destination,
                                          PROTOCOL_TCP, packet->length);
    sum = flyportSumInRam(sum, &header, sizeof header);
    if (flyportSumInChip(sum, NET_RX, options, packet->length - sizeof header) != SUM_VALID)
        return false;
    *segment = (TcpSegment){
        .ends = {packet->sender, swap16(header.sourcePort), swap16(header.destinationPort)},
        .sequence = swapl(header.sequence),
        .acknowledged = swapl(header.acknowledged),
        .window = swap16(header.window),
        .offset = packet->offset + headerBytes,
        .length = packet->length - headerBytes,
        .flags = header.flags,
    };
    if (header.flags & SYN)
        segment->maxSegment = readMaxSegment(options, segment->offset);
    return true;
}

/* Answers with a reset, unless the segment is a late one of a connection that closed normally. */
static void refuse(const TcpSegment *segment)
{
    if (segment->flags & RST)
        return;
    uint32_t end = segment->sequence + segment->length + ((segment->flags & (SYN | FIN)) != 0);
    TcpSegment answer = {.ends = segment->ends, .acknowledged = end, .flags = RST | ACK};
    if (segment->flags & ACK) {
        answer.sequence = segment->acknowledged;
        if (!flyportTcpJustClosed(end)) {
            answer.flags = RST;
            answer.acknowledged = 0;
        } else if (segment->flags & FIN) {
            answer.flags = ACK;
        } else {
            return;
        }
    }
    flyportTcpTransmit(&answer, NULL);
}

/*
 * Handles a segment that belongs to no connection. A SYN always goes through the backlog, even if a
 * server is free, so that the server's owner first sees its last connection end.
 */
static void receiveUnmatched(const TcpSegment *segment)
{
    bool isServed = false;
    FOR_EACH_SOCKET(socket)
    {
        if (socket->isOwned && socket->isServer &&
            socket->ends.localPort == segment->ends.localPort)
            isServed = true;
    }
    flyportTcpRemoveFromBacklog(&segment->ends);
    if (!isServed || (segment->flags & (SYN | ACK | RST | FIN)) != SYN)
        refuse(segment);
    else
        flyportTcpAddToBacklog(segment);
}

/* The timeout allows for round trips that vary, and for a peer that delays its ACKs. */
static void updateRto(TcpConnection *connection, uint16_t sampleMs)
{
    sampleMs = min16(sampleMs, MAX_RTT_MS);
    uint16_t smoothed = connection->smoothedRttMs;
    connection->smoothedRttMs = smoothed == 0 ? sampleMs : (7 * smoothed + sampleMs) / 8;
    connection->rtoMs = MIN_RTO_MS + 3 * connection->smoothedRttMs;
}

static void establish(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *connection = &socket->connection;
    if (connection->retries == 0)
        updateRto(connection, msSince(connection->timerStart));
    socket->state = TCP_OPEN;
    connection->unacknowledged++;
    connection->peerWindow = segment->window;
    connection->retries = 0;
    connection->timerStart = nowMs();
}

static bool acknowledgesSyn(const TcpSocket *socket, const TcpSegment *segment)
{
    return segment->acknowledged == socket->connection.unacknowledged + 1;
}

/* A reset is ignored and the SYN repeated, as programs wait for their server to start. */
static void receiveInSynSent(TcpSocket *socket, const TcpSegment *segment)
{
    if (!(segment->flags & ACK))
        return;
    if (!acknowledgesSyn(socket, segment)) {
        refuse(segment);
    } else if ((segment->flags & (SYN | RST)) == SYN) {
        socket->connection.expected = segment->sequence + 1;
        socket->connection.maxSegment = segment->maxSegment;
        socket->connection.needsAck = true;
        establish(socket, segment);
    }
}

static void dropAcknowledged(TcpSocket *socket, uint16_t count)
{
    TcpConnection *connection = &socket->connection;
    if (count > socket->tx.count)
        connection->isFinAcknowledged = true;
    flyportRingDrop(&socket->tx, min16(count, socket->tx.count));
    connection->unacknowledged += count;
    connection->furthestSent -= count;
    connection->sent -= min16(count, connection->sent);
    if (connection->timedEnd != 0 && count >= connection->timedEnd)
        updateRto(connection, msSince(connection->timedSince));
    connection->timedEnd -= min16(count, connection->timedEnd);
    connection->duplicateAcks = connection->retries = 0;
    connection->isRecovering = false;
    connection->timerStart = connection->lastUse = nowMs();
}

/* False if the segment acknowledges what was never sent. */
static bool receiveAck(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *connection = &socket->connection;
    int32_t count = segment->acknowledged - connection->unacknowledged;
    if (count < 0)
        return true;
    if (count > connection->furthestSent)
        return false;
    if (count > 0) {
        dropAcknowledged(socket, count);
    } else if (connection->furthestSent == 0 || segment->window == 0) {
        /* The peer is alive, though it has acknowledged nothing new. */
        connection->retries = min16(connection->retries, socket->tx.count != 0 ? 2 : 0);
        if (socket->tx.count == 0 && !connection->isClosing)
            connection->timerStart = nowMs();
    } else if (segment->length == 0 && segment->window == connection->peerWindow &&
               ++connection->duplicateAcks == FAST_RETRANSMIT_ACKS) {
        connection->sent = connection->timedEnd = 0;
        connection->isRecovering = true;
    }
    connection->peerWindow = segment->window;
    return true;
}

/* Only one out-of-order range is remembered. Of two separate ones, the earlier is kept. */
static void recordOutOfOrder(TcpConnection *connection, uint16_t start, uint16_t end)
{
    if (connection->outOfOrderEnd == 0 || end < connection->outOfOrderStart) {
        connection->outOfOrderStart = start;
        connection->outOfOrderEnd = end;
    } else if (start <= connection->outOfOrderEnd) {
        connection->outOfOrderStart = min16(start, connection->outOfOrderStart);
        if (end > connection->outOfOrderEnd)
            connection->outOfOrderEnd = end;
    }
}

static void takeInOrder(TcpSocket *socket, uint16_t count)
{
    TcpConnection *connection = &socket->connection;
    if (count >= connection->outOfOrderStart && count < connection->outOfOrderEnd)
        count = connection->outOfOrderEnd;
    connection->outOfOrderStart -= min16(count, connection->outOfOrderStart);
    connection->outOfOrderEnd -= min16(count, connection->outOfOrderEnd);
    connection->expected += count;
    connection->offeredWindow -= min16(count, connection->offeredWindow);
    if (!connection->dropsInput)
        socket->rx.count += count;
}

/* `ahead` is how far the segment starts after the expected byte. */
static void receiveData(TcpSocket *socket, const TcpSegment *segment, int16_t ahead)
{
    TcpConnection *connection = &socket->connection;
    uint32_t end = segment->sequence + segment->length;
    uint16_t duplicateBytes = ahead < 0 ? min16(-ahead, segment->length) : 0;
    uint16_t start = ahead < 0 ? 0 : ahead;
    uint16_t length = min16(segment->length - duplicateBytes, roomIn(&socket->rx) - start);
    if (length != 0) {
        flyportRingMove(&socket->rx, socket->rx.count + start, RING_FROM_FRAME,
                        segment->offset + duplicateBytes, length);
        if (start == 0) {
            takeInOrder(socket, length);
        } else {
            recordOutOfOrder(connection, start, start + length);
            /* Acknowledge at once: the peer counts duplicate ACKs to detect a lost segment. */
            flyportTcpSendFlags(socket, ACK, connection->furthestSent);
        }
    }
    if ((segment->flags & FIN) && end == connection->expected) {
        connection->expected++;
        connection->hasPeerClosed = true;
        connection->lastUse = nowMs();
    }
}

static void receiveSynchronised(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *connection = &socket->connection;
    int32_t ahead = segment->sequence - connection->expected;
    bool isInWindow = ahead >= -(int16_t)NET_MEMORY_BYTES && ahead <= (int16_t)roomIn(&socket->rx);
    if (segment->flags & RST) {
        /* A reset that is in the window but not exact gets a challenge ACK (RFC 5961). */
        if (ahead == 0)
            flyportTcpEnd(socket);
        else if (isInWindow && ahead > 0)
            connection->needsAck = true;
        return;
    }
    if (socket->state == TCP_SYN_RECEIVED) {
        if (segment->flags & SYN)
            flyportTcpSendFlags(socket, SYN | ACK, 0);
        if ((segment->flags & (SYN | ACK)) != ACK || !isInWindow)
            return;
        if (!acknowledgesSyn(socket, segment)) {
            refuse(segment);
            return;
        }
        establish(socket, segment);
    }
    if (!isInWindow || (segment->flags & (SYN | ACK)) != ACK || !receiveAck(socket, segment)) {
        connection->needsAck = true;
        return;
    }
    /* An empty segment from before the window is a probe, which wants an answer. */
    if (segment->length != 0 || (segment->flags & FIN) || ahead < 0)
        connection->needsAck = true;
    if (!connection->hasPeerClosed)
        receiveData(socket, segment, ahead);
    if (connection->hasPeerClosed && connection->isFinAcknowledged)
        flyportTcpFinish(socket);
}

void flyportTcpReceive(const IpPacket *packet)
{
    TcpSegment segment;
    if (!parse(packet, &segment))
        return;
    FOR_EACH_SOCKET(socket)
    {
        if (socket->state < TCP_SYN_SENT || !flyportTcpSameEnds(&socket->ends, &segment.ends))
            continue;
        if (socket->state == TCP_SYN_SENT)
            receiveInSynSent(socket, &segment);
        else
            receiveSynchronised(socket, &segment);
        return;
    }
    receiveUnmatched(&segment);
}
