/* Clients that wait for a server socket. Each is answered as soon as one is free. */
#include "net/tcp-internal.h"

#define BACKLOG_SIZE 4
#define BACKLOG_LIFETIME_MS 3000

typedef struct {
    TcpEnds ends; /* The local port is 0 while the entry is free. */
    uint32_t sequence;
    uint32_t time;
    uint16_t maxSegment;
} PendingClient;

static PendingClient backlog[BACKLOG_SIZE];

void flyportTcpClearBacklog(void)
{
    memset(backlog, 0, sizeof backlog);
}

static bool isWaiting(const PendingClient *client)
{
    return client->ends.localPort != 0 && xTaskGetTickCount() - client->time < BACKLOG_LIFETIME_MS;
}

void flyportTcpAddToBacklog(const TcpSegment *syn)
{
    PendingClient *spare = NULL;
    for (PendingClient *client = backlog; client < backlog + BACKLOG_SIZE; client++) {
        if (!isWaiting(client))
            spare = client;
    }
    if (spare != NULL)
        *spare = (PendingClient){syn->ends, syn->sequence, xTaskGetTickCount(), syn->maxSegment};
}

void flyportTcpRemoveFromBacklog(const TcpEnds *ends)
{
    for (PendingClient *client = backlog; client < backlog + BACKLOG_SIZE; client++) {
        if (flyportTcpSameEnds(&client->ends, ends))
            client->ends.localPort = 0;
    }
}

bool flyportTcpHasBacklog(uint16_t port)
{
    for (PendingClient *client = backlog; client < backlog + BACKLOG_SIZE; client++) {
        if (client->ends.localPort == port && isWaiting(client))
            return true;
    }
    return false;
}

static void accept(TcpSocket *socket, const PendingClient *client)
{
    socket->ends = client->ends;
    flyportTcpBegin(socket, TCP_SYN_RECEIVED);
    socket->connection.expected = client->sequence + 1;
    socket->connection.maxSegment = client->maxSegment;
    flyportTcpSendFlags(socket, SYN | ACK, 0);
}

void flyportTcpServeBacklog(TcpSocket *socket)
{
    PendingClient *first = NULL;
    for (PendingClient *client = backlog; client < backlog + BACKLOG_SIZE; client++) {
        if (client->ends.localPort == socket->ends.localPort && isWaiting(client) &&
            (first == NULL || (int32_t)(client->time - first->time) < 0))
            first = client;
    }
    if (first != NULL) {
        accept(socket, first);
        first->ends.localPort = 0;
    }
}
