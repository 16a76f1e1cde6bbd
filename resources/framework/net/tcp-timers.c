/* What TCP does as time passes: it connects, retransmits, sends keep-alives and times out. */
#include "net/arp.h"
#include "net/tcp-internal.h"

#define MAX_RTO_MS 8000u
#define MAX_SYN_PAUSE_MS 4000u
/* The pauses double, so these take about a minute. Then the connection is reset. */
#define MAX_RETRIES 11
/* A client that never completes its handshake occupies a server socket for 3 s. */
#define MAX_SYN_ACK_RETRIES 1
/* Without these, a client that vanished would hold a server's one socket for ever. */
#define KEEP_ALIVE_MS 10000
#define MAX_KEEP_ALIVES 6
#define PEER_FIN_WAIT_MS 5000
/*
 * Many programs never close a connection that the peer has closed, so the stack does. It first
 * gives them this long to answer, or to read what is left.
 */
#define ANSWER_WAIT_MS 200
#define READ_WAIT_MS 1000

static void connect(TcpSocket *socket)
{
    if (socket->state == TCP_FINDING_MAC && flyportArpResolve(&socket->ends.remote)) {
        flyportTcpBegin(socket, TCP_SYN_SENT);
        flyportTcpSendFlags(socket, SYN, 0);
    }
}

/* If the timer has run for `ms`, starts it again and counts a retry. */
static bool expires(TcpConnection *connection, uint16_t ms)
{
    if (msSince(connection->timerStart) < ms)
        return false;
    connection->timerStart = nowMs();
    if (connection->retries < UINT8_MAX)
        connection->retries++;
    return true;
}

static bool retryIsDue(TcpConnection *connection, uint16_t longestMs)
{
    uint16_t ms = connection->rtoMs;
    for (uint8_t count = connection->retries; count != 0 && ms < longestMs; count--)
        ms *= 2;
    return expires(connection, min16(ms, longestMs));
}

static void pollHandshake(TcpSocket *socket)
{
    if (!retryIsDue(&socket->connection, MAX_SYN_PAUSE_MS))
        return;
    if (socket->state == TCP_SYN_SENT)
        flyportTcpSendFlags(socket, SYN, 0);
    else if (socket->connection.retries <= MAX_SYN_ACK_RETRIES)
        flyportTcpSendFlags(socket, SYN | ACK, 0);
    else
        flyportTcpReset(socket);
}

/* The peer answers a segment from before its window with an ACK, which has the window's size. */
static void probe(TcpSocket *socket)
{
    flyportTcpSendFlags(socket, ACK, -1);
}

/* Returns false if the peer has not answered for too long. */
static bool runTimer(TcpSocket *socket)
{
    TcpConnection *connection = &socket->connection;
    bool isWindowClosed = socket->tx.count != 0 && connection->peerWindow == 0;
    if (connection->furthestSent != 0 || isWindowClosed) {
        if (retryIsDue(connection, MAX_RTO_MS)) {
            connection->sent = connection->timedEnd = 0;
            connection->isRecovering = true;
            if (isWindowClosed)
                probe(socket);
        }
        return connection->retries <= MAX_RETRIES;
    }
    if (connection->isFinAcknowledged)
        return !expires(connection, PEER_FIN_WAIT_MS);
    if (expires(connection, KEEP_ALIVE_MS))
        probe(socket);
    return connection->retries <= MAX_KEEP_ALIVES;
}

static void pollOpen(TcpSocket *socket)
{
    TcpConnection *connection = &socket->connection;
    if (connection->isFinAcknowledged && flyportTcpHasBacklog(socket->ends.localPort)) {
        flyportTcpFinish(socket);
        return;
    }
    if (!runTimer(socket)) {
        flyportTcpReset(socket);
        return;
    }
    if (connection->hasPeerClosed && !socket->keepsHalfOpen && socket->tx.count == 0 &&
        msSince(connection->lastUse) >= (socket->rx.count != 0 ? READ_WAIT_MS : ANSWER_WAIT_MS))
        connection->isClosing = true;
    flyportTcpSendPending(socket);
}

void flyportTcpPoll(void)
{
    FOR_EACH_SOCKET(socket)
    {
        if (socket->state == TCP_CLOSED)
            continue;
        if (socket->state >= TCP_SYN_SENT && socket->connection.localAddress != ownAddress() &&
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
