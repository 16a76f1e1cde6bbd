/* UDPlib.h: the program's UDP sockets, each with a ring of received bytes in RAM. */
#include "UDPlib.h"
#include "net/arp.h"
#include "net/dns.h"
#include "net/lock.h"
#include "net/multicast.h"
#include "net/udp.h"

#define ARP_WAIT_MS 300
/* Longer than the wait for DHCP, and than a DNS lookup takes to fail. */
#define LOOKUP_WAIT_MS 15000

typedef struct {
    NODE_INFO remote;
    uint16_t remotePort;
    uint16_t localPort; /* 0 while closed. */
    uint16_t head;
    uint16_t count;
    bool repliesToSender;
    bool hasOverflowed;
} UdpSocket;

static UdpSocket sockets[UDP_SOCKET_COUNT];

static const FlyportBuffer *ringOf(const UdpSocket *socket)
{
    return &flyportUdpBuffers[socket - sockets];
}

/* Takes the lock. A handle that does not exist gets a socket that is closed and empty. */
static UdpSocket *lockSocket(BYTE handle)
{
    static UdpSocket none;
    flyportNetLock();
    return handle >= 1 && handle <= UDP_SOCKET_COUNT ? &sockets[handle - 1] : &none;
}

static void start(void)
{
    memset(sockets, 0, sizeof sockets);
    _dbgwrite("Initializing UDP...\r\n");
}

static void store(UdpSocket *socket, const UdpDatagram *datagram)
{
    const FlyportBuffer *ring = ringOf(socket);
    if (socket->repliesToSender) {
        socket->remote = datagram->sender.IPAddr.Val != 0 ? datagram->sender : flyportBroadcastNode;
        socket->remotePort = datagram->senderPort;
    }
    if (datagram->length > ring->size - socket->count) {
        socket->hasOverflowed = true;
        return;
    }
    uint16_t tail = (socket->head + socket->count) % ring->size;
    uint16_t first = min16(datagram->length, ring->size - tail);
    flyportUdpRead(datagram, 0, ring->bytes + tail, first);
    flyportUdpRead(datagram, first, ring->bytes, datagram->length - first);
    socket->count += datagram->length;
}

/* If several sockets share the port, one whose remote address is the sender's is preferred. */
static bool receive(const UdpDatagram *datagram)
{
    UdpSocket *chosen = NULL;
    for (UdpSocket *socket = sockets; socket < sockets + UDP_SOCKET_COUNT; socket++) {
        if (socket->localPort == datagram->port &&
            (chosen == NULL || socket->remote.IPAddr.Val == datagram->sender.IPAddr.Val))
            chosen = socket;
    }
    if (chosen != NULL)
        store(chosen, datagram);
    return chosen != NULL;
}

const NetService flyportUdpSocketService = {.start = start, .receiveUdp = receive};

BYTE UDPGenericOpen(char *localPort, NODE_INFO *host, char *remotePort)
{
    uint16_t port = flyportParsePort(localPort);
    flyportNetLock();
    for (BYTE index = 0; index < UDP_SOCKET_COUNT && flyportNetIsOn; index++) {
        if (sockets[index].localPort != 0 || flyportUdpBuffers[index].size == 0)
            continue;
        sockets[index] = (UdpSocket){
            .remote = host != NULL ? *host : flyportBroadcastNode,
            .remotePort = flyportParsePort(remotePort),
            .localPort = port != 0 ? port : flyportNetEphemeralPort(),
            .repliesToSender = host == NULL,
        };
        return unlockAndReturn(index + 1);
    }
    return unlockAndReturn(0);
}

BYTE UDPServerOpen(char *port)
{
    return flyportParsePort(port) != 0 ? UDPGenericOpen(port, NULL, port) : 0;
}

static BYTE openToHost(NODE_INFO host, char *localPort, char *port)
{
    return flyportParsePort(port) != 0 ? UDPGenericOpen(localPort, &host, port) : 0;
}

static bool findHost(const char *name, NODE_INFO *host)
{
    uint16_t since = nowMs();
    DnsStatus status;
    do {
        flyportNetLock();
        status = flyportNetIsReady ? flyportDnsLookUp(name, &host->IPAddr.Val) : DNS_PENDING;
        flyportNetUnlock();
    } while (status == DNS_PENDING && MACLinked && flyportNetPauseWithin(since, LOOKUP_WAIT_MS));
    if (status != DNS_FOUND)
        return false;

    since = nowMs();
    do {
        flyportNetLock();
        if (unlockAndReturn(flyportArpResolve(host)))
            return true;
    } while (flyportNetPauseWithin(since, ARP_WAIT_MS));
    return false;
}

BYTE UDPClientOpen(char *name, char *port)
{
    NODE_INFO host;
    return findHost(name, &host) ? openToHost(host, NULL, port) : 0;
}

BYTE UDPBroadcastOpen(char *port)
{
    return openToHost(flyportBroadcastNode, NULL, port);
}

/* Returns the group's address, or 0 if the text is not a multicast address. */
static IpAddress join(char *text)
{
    IP_ADDR group;
    if (!StringToIPAddress((BYTE *)text, &group) || !isMulticast(group.Val))
        return 0;
    flyportNetLock();
    flyportJoinGroup(group.Val);
    flyportNetUnlock();
    return group.Val;
}

void UDPMultiOn(char *group)
{
    join(group);
}

BYTE UDPMultiOpen(char *text, char port[])
{
    IpAddress group = join(text);
    return group != 0 ? openToHost(flyportMulticastNode(group), port, port) : 0;
}

BYTE UDPGenericClose(BYTE handle)
{
    lockSocket(handle)->localPort = 0;
    return unlockAndReturn(0);
}

BYTE UDPClientClose(BYTE handle)
{
    return UDPGenericClose(handle);
}

BYTE UDPServerClose(BYTE handle)
{
    return UDPGenericClose(handle);
}

WORD UDPWrite(BYTE handle, const void *bytes, int length)
{
    UdpSocket *socket = lockSocket(handle);
    if (length < 0 || socket->localPort == 0 || socket->remotePort == 0 ||
        !flyportUdpBegin(&socket->remote))
        return unlockAndReturn(0);
    flyportUdpPut(bytes, length);
    flyportUdpSend(socket->localPort, socket->remotePort);
    return unlockAndReturn(min16(length, UDP_MAX_PAYLOAD));
}

WORD UDPRxLen(BYTE handle)
{
    return unlockAndReturn(lockSocket(handle)->count);
}

int UDPpRead(BYTE handle, char *bytes, int length, int start)
{
    UdpSocket *socket = lockSocket(handle);
    if (length <= 0 || (uint16_t)start >= socket->count)
        return unlockAndReturn(0);
    const FlyportBuffer *ring = ringOf(socket);
    uint16_t count = min16(length, socket->count - start);
    uint16_t from = (socket->head + start) % ring->size;
    uint16_t first = min16(count, ring->size - from);
    memcpy(bytes, ring->bytes + from, first);
    memcpy(bytes + first, ring->bytes, count - first);
    return unlockAndReturn(count);
}

int UDPRead(BYTE handle, char *bytes, int length)
{
    UdpSocket *socket = lockSocket(handle);
    uint16_t count = UDPpRead(handle, bytes, length, 0);
    if (count != 0) {
        socket->head = (socket->head + count) % ringOf(socket)->size;
        socket->count -= count;
    }
    return unlockAndReturn(count);
}

void UDPRxFlush(BYTE handle)
{
    lockSocket(handle)->count = 0;
    flyportNetUnlock();
}

BOOL UDPRxOver(BYTE handle)
{
    UdpSocket *socket = lockSocket(handle);
    bool hasOverflowed = socket->hasOverflowed;
    socket->hasOverflowed = false;
    return unlockAndReturn(hasOverflowed);
}

WORD UDPLocalPort(BYTE handle)
{
    return unlockAndReturn(lockSocket(handle)->localPort);
}
