/* The segments that TCP receives (RFC 9293, section 3.10.7). */
#include "net/tcp-internal.h"

#define SMALLEST_SEGMENT 64
#define SHORTEST_RTO_MS 200
#define LONGEST_RTT_MS 2000
#define DUPLICATES_THAT_MEAN_LOSS 3

static uint16_t readMaxSegment(uint16_t offset, uint16_t end)
{
    while (offset + 4 <= end) {
        uint8_t option[4];
        flyportChipRead(NET_RX, offset, option, sizeof option);
        if (option[0] == OPTION_SEGMENT_SIZE && option[1] == sizeof option) {
            uint16_t size = (uint16_t)option[2] << 8 | option[3];
            return size < SMALLEST_SEGMENT ? SMALLEST_SEGMENT : smaller(size, TCP_MAX_SEGMENT);
        }
        if (option[0] == OPTION_END || (option[0] != OPTION_NOTHING && option[1] < 2))
            break;
        offset += option[0] == OPTION_NOTHING ? 1 : option[1];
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
    sum = flyportSum(sum, &header, sizeof header);
    if (flyportSumInChip(sum, NET_RX, options, packet->length - sizeof header) != SUM_INTACT)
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

/* Answers a segment that belongs to no connection. */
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

/* Even a free server takes its client from the backlog, so its owner sees the last one end. */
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

/* Three round trips leave room for their spread, and for a peer that delays its ACKs. */
static void noteRoundTrip(TcpConnection *link, uint16_t sampleMs)
{
    sampleMs = smaller(sampleMs, LONGEST_RTT_MS);
    uint16_t smoothed = link->smoothedRttMs;
    link->smoothedRttMs = smoothed == 0 ? sampleMs : (7 * smoothed + sampleMs) / 8;
    link->rtoMs = SHORTEST_RTO_MS + 3 * link->smoothedRttMs;
}

static void establish(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *link = &socket->link;
    if (link->retries == 0)
        noteRoundTrip(link, msSince(link->timerStart));
    socket->state = TCP_OPEN;
    link->unacknowledged++;
    link->peerWindow = segment->window;
    link->retries = 0;
    link->timerStart = nowMs();
}

static bool acknowledgesSyn(const TcpSocket *socket, const TcpSegment *segment)
{
    return segment->acknowledged == socket->link.unacknowledged + 1;
}

/* A refusal is not final: programs wait for TCPisConn while their server starts. */
static void receiveInSynSent(TcpSocket *socket, const TcpSegment *segment)
{
    if (!(segment->flags & ACK))
        return;
    if (!acknowledgesSyn(socket, segment)) {
        refuse(segment);
    } else if ((segment->flags & (SYN | RST)) == SYN) {
        socket->link.expected = segment->sequence + 1;
        socket->link.maxSegment = segment->maxSegment;
        socket->link.owesAck = true;
        establish(socket, segment);
    }
}

static void advance(TcpSocket *socket, uint16_t count)
{
    TcpConnection *link = &socket->link;
    if (count > socket->tx.count)
        link->isFinAcknowledged = true;
    flyportRingDrop(&socket->tx, smaller(count, socket->tx.count));
    link->unacknowledged += count;
    link->furthestSent -= count;
    link->sent -= smaller(count, link->sent);
    if (link->timedEnd != 0 && count >= link->timedEnd)
        noteRoundTrip(link, msSince(link->timedSince));
    link->timedEnd -= smaller(count, link->timedEnd);
    link->duplicateAcks = link->retries = 0;
    link->isRecovering = false;
    link->timerStart = link->lastUse = nowMs();
}

/* False if the segment acknowledges what was never sent. */
static bool receiveAck(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *link = &socket->link;
    int32_t count = segment->acknowledged - link->unacknowledged;
    if (count < 0)
        return true;
    if (count > link->furthestSent)
        return false;
    if (count > 0) {
        advance(socket, count);
    } else if (link->furthestSent == 0 || segment->window == 0) {
        /* The peer is there, though it takes nothing. */
        link->retries = smaller(link->retries, socket->tx.count != 0 ? 2 : 0);
        if (socket->tx.count == 0 && !link->isClosing)
            link->timerStart = nowMs();
    } else if (segment->length == 0 && segment->window == link->peerWindow &&
               ++link->duplicateAcks == DUPLICATES_THAT_MEAN_LOSS) {
        link->sent = link->timedEnd = 0;
        link->isRecovering = true;
    }
    link->peerWindow = segment->window;
    return true;
}

/* Of two runs that do not touch, the one nearer to the gap is kept. */
static void noteEarly(TcpConnection *link, uint16_t start, uint16_t end)
{
    if (link->earlyEnd == 0 || end < link->earlyStart) {
        link->earlyStart = start;
        link->earlyEnd = end;
    } else if (start <= link->earlyEnd) {
        link->earlyStart = smaller(start, link->earlyStart);
        if (end > link->earlyEnd)
            link->earlyEnd = end;
    }
}

static void takeInOrder(TcpSocket *socket, uint16_t count)
{
    TcpConnection *link = &socket->link;
    if (count >= link->earlyStart && count < link->earlyEnd)
        count = link->earlyEnd;
    link->earlyStart -= smaller(count, link->earlyStart);
    link->earlyEnd -= smaller(count, link->earlyEnd);
    link->expected += count;
    link->offeredWindow -= smaller(count, link->offeredWindow);
    if (!link->dropsInput)
        socket->rx.count += count;
}

/* `ahead` is how far the segment starts after the expected byte. */
static void receiveData(TcpSocket *socket, const TcpSegment *segment, int16_t ahead)
{
    TcpConnection *link = &socket->link;
    uint32_t end = segment->sequence + segment->length;
    uint16_t seen = ahead < 0 ? smaller(-ahead, segment->length) : 0;
    uint16_t start = ahead < 0 ? 0 : ahead;
    uint16_t length = smaller(segment->length - seen, roomIn(&socket->rx) - start);
    if (length != 0) {
        flyportRingMove(&socket->rx, socket->rx.count + start, RING_FROM_FRAME,
                        segment->offset + seen, length);
        if (start == 0) {
            takeInOrder(socket, length);
        } else {
            noteEarly(link, start, start + length);
            /* At once, as the peer counts these to notice its loss. */
            flyportTcpSendFlags(socket, ACK, link->furthestSent);
        }
    }
    if ((segment->flags & FIN) && end == link->expected) {
        link->expected++;
        link->hasPeerClosed = true;
        link->lastUse = nowMs();
    }
}

static void receiveSynchronised(TcpSocket *socket, const TcpSegment *segment)
{
    TcpConnection *link = &socket->link;
    int32_t ahead = segment->sequence - link->expected;
    bool isNear = ahead >= -(int16_t)NET_MEMORY_BYTES && ahead <= (int16_t)roomIn(&socket->rx);
    if (segment->flags & RST) {
        /* RFC 5961: a reset that is merely in the window is asked to prove itself. */
        if (ahead == 0)
            flyportTcpEnd(socket);
        else if (isNear && ahead > 0)
            link->owesAck = true;
        return;
    }
    if (socket->state == TCP_SYN_RECEIVED) {
        if (segment->flags & SYN)
            flyportTcpSendFlags(socket, SYN | ACK, 0);
        if ((segment->flags & (SYN | ACK)) != ACK || !isNear)
            return;
        if (!acknowledgesSyn(socket, segment)) {
            refuse(segment);
            return;
        }
        establish(socket, segment);
    }
    if (!isNear || (segment->flags & (SYN | ACK)) != ACK || !receiveAck(socket, segment)) {
        link->owesAck = true;
        return;
    }
    /* An empty segment from before the window is a probe, which wants an answer. */
    if (segment->length != 0 || (segment->flags & FIN) || ahead < 0)
        link->owesAck = true;
    if (!link->hasPeerClosed)
        receiveData(socket, segment, ahead);
    if (link->hasPeerClosed && link->isFinAcknowledged)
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
