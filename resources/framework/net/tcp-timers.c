/* What TCP does as time passes: it connects, retransmits, sends keep-alives and times out. */
#include "net/arp.h"
#include "net/tcp-internal.h"

#define LONGEST_RTO_MS 8000u
#define LONGEST_SYN_PAUSE_MS 4000u
/* With the pauses doubling, a peer is given up after about a minute. */
#define MOST_RETRIES 11
/* A caller that never completes its handshake holds a server for 3 s. */
#define MOST_SYN_ACK_RETRIES 1
/* Without these, a client that vanished would hold a server's one socket for ever. */
#define KEEP_ALIVE_MS 10000
#define MOST_KEEP_ALIVES 6
#define PEER_FIN_WAIT_MS 5000
/* Programs do not close when their peer has. They get this long to read and to answer. */
#define ANSWER_WAIT_MS 200
#define READ_WAIT_MS 1000

static void connect(TcpSocket *socket)
{
    if (socket->state == TCP_FINDING_MAC && flyportArpFind(&socket->ends.remote)) {
        flyportTcpBegin(socket, TCP_SYN_SENT);
        flyportTcpSendFlags(socket, SYN, 0);
    }
}

/* If the timer has run for `ms`, starts it again and counts a retry. */
static bool expires(TcpConnection *link, uint16_t ms)
{
    if (msSince(link->timerStart) < ms)
        return false;
    link->timerStart = nowMs();
    if (link->retries < UINT8_MAX)
        link->retries++;
    return true;
}

static bool retryIsDue(TcpConnection *link, uint16_t longestMs)
{
    uint16_t ms = link->rtoMs;
    for (uint8_t count = link->retries; count != 0 && ms < longestMs; count--)
        ms *= 2;
    return expires(link, smaller(ms, longestMs));
}

static void pollHandshake(TcpSocket *socket)
{
    if (!retryIsDue(&socket->link, LONGEST_SYN_PAUSE_MS))
        return;
    if (socket->state == TCP_SYN_SENT)
        flyportTcpSendFlags(socket, SYN, 0);
    else if (socket->link.retries <= MOST_SYN_ACK_RETRIES)
        flyportTcpSendFlags(socket, SYN | ACK, 0);
    else
        flyportTcpReset(socket);
}

/* A segment from before the window draws an ACK, which also tells the window's size. */
static void probe(TcpSocket *socket)
{
    flyportTcpSendFlags(socket, ACK, -1);
}

/* False if the peer is given up. */
static bool runTimer(TcpSocket *socket)
{
    TcpConnection *link = &socket->link;
    bool isHeldBack = socket->tx.count != 0 && link->peerWindow == 0;
    if (link->furthestSent != 0 || isHeldBack) {
        if (retryIsDue(link, LONGEST_RTO_MS)) {
            link->sent = link->timedEnd = 0;
            link->isRecovering = true;
            if (isHeldBack)
                probe(socket);
        }
        return link->retries <= MOST_RETRIES;
    }
    if (link->isFinAcknowledged)
        return !expires(link, PEER_FIN_WAIT_MS);
    if (expires(link, KEEP_ALIVE_MS))
        probe(socket);
    return link->retries <= MOST_KEEP_ALIVES;
}

static void pollOpen(TcpSocket *socket)
{
    TcpConnection *link = &socket->link;
    if (link->isFinAcknowledged && flyportTcpHasBacklog(socket->ends.localPort)) {
        flyportTcpFinish(socket);
        return;
    }
    if (!runTimer(socket)) {
        flyportTcpReset(socket);
        return;
    }
    if (link->hasPeerClosed && !socket->keepsHalfOpen && socket->tx.count == 0 &&
        msSince(link->lastUse) >= (socket->rx.count != 0 ? READ_WAIT_MS : ANSWER_WAIT_MS))
        link->isClosing = true;
    flyportTcpSendPending(socket);
}

void flyportTcpPoll(void)
{
    FOR_EACH_SOCKET(socket)
    {
        if (socket->state == TCP_CLOSED)
            continue;
        if (socket->state >= TCP_SYN_SENT && socket->link.localAddress != ownAddress() &&
            flyportNetIsReady) {
            if (socket->state == TCP_SYN_SENT)
                socket->state = TCP_FINDING_MAC;
            else
                flyportTcpEnd(socket);
        } else if (socket->state == TCP_LISTENING) {
            flyportTcpServeBacklog(socket);
        } else if (socket->state == TCP_OPEN) {
            pollOpen(socket);
        } else if (socket->state >= TCP_SYN_SENT) {
            pollHandshake(socket);
        } else if (flyportNetIsReady) {
            connect(socket);
        }
    }
}
