/* The start and the end of a TCP connection. */
#include "net/tcp-internal.h"

/* This replaces the state TIME_WAIT, which would occupy one of very few sockets. */
#define REMEMBERED_CLOSES 4

/* For each of the last connections to finish, the sequence number after its peer's FIN. */
static uint32_t closes[REMEMBERED_CLOSES];

bool flyportTcpSameEnds(const TcpEnds *a, const TcpEnds *b)
{
    return a->localPort == b->localPort && a->remotePort == b->remotePort &&
           a->remote.IPAddr.Val == b->remote.IPAddr.Val;
}

void flyportTcpBegin(TcpSocket *socket, uint8_t state)
{
    TcpConnection *connection = &socket->connection;
    socket->state = state;
    socket->tx.count = socket->rx.count = 0;
    memset(connection, 0, sizeof *connection);
    connection->localAddress = ownAddress();
    connection->unacknowledged = (uint32_t)flyportNetRandom() << 16 | flyportNetRandom();
    connection->rtoMs = TCP_FIRST_RTO_MS;
    connection->timerStart = nowMs();
}

/* What was received stays to be read, until the next connection needs the buffer. */
void flyportTcpEnd(TcpSocket *socket)
{
    socket->state = socket->isOwned && socket->isServer ? TCP_LISTENING : TCP_CLOSED;
    socket->tx.count = 0;
    socket->wasReset = true;
    flyportNetWake();
}

void flyportTcpReset(TcpSocket *socket)
{
    if (socket->state >= TCP_SYN_RECEIVED) {
        bool isSynUnanswered = socket->state == TCP_SYN_RECEIVED;
        flyportTcpSendFlags(socket, RST | ACK, socket->connection.furthestSent + isSynUnanswered);
    }
    flyportTcpEnd(socket);
}

void flyportTcpFinish(TcpSocket *socket)
{
    if (socket->connection.needsAck)
        flyportTcpSendFlags(socket, ACK, 0);
    memmove(closes + 1, closes, sizeof closes - sizeof *closes);
    closes[0] = socket->connection.expected;
    flyportTcpEnd(socket);
}

bool flyportTcpJustClosed(uint32_t sequence)
{
    for (uint8_t index = 0; index < REMEMBERED_CLOSES; index++) {
        if (closes[index] == sequence)
            return true;
    }
    return false;
}
