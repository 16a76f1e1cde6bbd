/* Clients that wait for a server socket. Each is answered as soon as one is free. */
#include "net/tcp-internal.h"

#define BACKLOG_SIZE 4
#define BACKLOG_LIFETIME_MS 3000

typedef struct {
    TcpEnds ends; /* The local port is 0 while the entry is free. */
    uint32_t sequence;
    uint32_t time;
    uint16_t maxSegment;
} Caller;

static Caller backlog[BACKLOG_SIZE];

void flyportTcpForgetBacklog(void)
{
    memset(backlog, 0, sizeof backlog);
}

static bool isWaiting(const Caller *caller)
{
    return caller->ends.localPort != 0 && xTaskGetTickCount() - caller->time < BACKLOG_LIFETIME_MS;
}

void flyportTcpAddToBacklog(const TcpSegment *syn)
{
    Caller *spare = NULL;
    for (Caller *caller = backlog; caller < backlog + BACKLOG_SIZE; caller++) {
        if (!isWaiting(caller))
            spare = caller;
    }
    if (spare != NULL)
        *spare = (Caller){syn->ends, syn->sequence, xTaskGetTickCount(), syn->maxSegment};
}

void flyportTcpRemoveFromBacklog(const TcpEnds *ends)
{
    for (Caller *caller = backlog; caller < backlog + BACKLOG_SIZE; caller++) {
        if (flyportTcpSameEnds(&caller->ends, ends))
            caller->ends.localPort = 0;
    }
}

bool flyportTcpHasBacklog(uint16_t port)
{
    for (Caller *caller = backlog; caller < backlog + BACKLOG_SIZE; caller++) {
        if (caller->ends.localPort == port && isWaiting(caller))
            return true;
    }
    return false;
}

static void accept(TcpSocket *socket, const Caller *caller)
{
    socket->ends = caller->ends;
    flyportTcpBegin(socket, TCP_SYN_RECEIVED);
    socket->link.expected = caller->sequence + 1;
    socket->link.maxSegment = caller->maxSegment;
    flyportTcpSendFlags(socket, SYN | ACK, 0);
}

void flyportTcpServeBacklog(TcpSocket *socket)
{
    Caller *first = NULL;
    for (Caller *caller = backlog; caller < backlog + BACKLOG_SIZE; caller++) {
        if (caller->ends.localPort == socket->ends.localPort && isWaiting(caller) &&
            (first == NULL || (int32_t)(caller->time - first->time) < 0))
            first = caller;
    }
    if (first != NULL) {
        accept(socket, first);
        first->ends.localPort = 0;
    }
}
