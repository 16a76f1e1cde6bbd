/* UDPlib.h: the program's UDP sockets, each with a ring of received bytes in RAM. */
#include "UDPlib.h"
#include "net/arp.h"
#include "net/dns.h"
#include "net/lock.h"
#include "net/multicast.h"
#include "net/udp.h"

#define ARP_WAIT_MS 300
/* Longer than DHCP is waited for, or a lookup takes to fail. */
#define LOOKUP_WAIT_MS 15000

typedef struct {
    NODE_INFO remote;
    uint16_t remotePort;
    uint16_t localPort; /* 0 while closed. */
    uint16_t head;
    uint16_t count;
    bool followsSender;
    bool hasOverflowed;
} UdpSocket;

static UdpSocket sockets[UDP_SOCKET_COUNT];

static const FlyportBuffer *ringOf(const UdpSocket *socket)
{
    return &flyportUdpBuffers[socket - sockets];
}

/* Takes the lock. A handle that does not exist gives a socket that is closed and empty. */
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
    if (socket->followsSender) {
        socket->remote = datagram->sender.IPAddr.Val != 0 ? datagram->sender : flyportEveryone;
        socket->remotePort = datagram->senderPort;
    }
    if (datagram->length > ring->size - socket->count) {
        socket->hasOverflowed = true;
        return;
    }
    uint16_t tail = (socket->head + socket->count) % ring->size;
    uint16_t first = smaller(datagram->length, ring->size - tail);
    flyportUdpRead(datagram, 0, ring->bytes + tail, first);
    flyportUdpRead(datagram, first, ring->bytes, datagram->length - first);
    socket->count += datagram->length;
}

/* Of the sockets that share a port, the one that is aimed at the sender goes first. */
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
            .remote = host != NULL ? *host : flyportEveryone,
            .remotePort = flyportParsePort(remotePort),
            .localPort = port != 0 ? port : flyportNetEphemeralPort(),
            .followsSender = host == NULL,
        };
        return unlockWith(index + 1);
    }
    return unlockWith(0);
}

BYTE UDPServerOpen(char *port)
{
    return flyportParsePort(port) != 0 ? UDPGenericOpen(port, NULL, port) : 0;
}

static BYTE openTowards(NODE_INFO host, char *localPort, char *port)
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
    } while (status == DNS_PENDING && MACLinked && flyportWaitWithin(since, LOOKUP_WAIT_MS));
    if (status != DNS_FOUND)
        return false;

    since = nowMs();
    do {
        flyportNetLock();
        if (unlockWith(flyportArpFind(host)))
            return true;
    } while (flyportWaitWithin(since, ARP_WAIT_MS));
    return false;
}

BYTE UDPClientOpen(char *name, char *port)
{
    NODE_INFO host;
    return findHost(name, &host) ? openTowards(host, NULL, port) : 0;
}

BYTE UDPBroadcastOpen(char *port)
{
    return openTowards(flyportEveryone, NULL, port);
}

/* Gives the group, or 0 if the text names none. */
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
    return group != 0 ? openTowards(flyportGroupNode(group), port, port) : 0;
}

BYTE UDPGenericClose(BYTE handle)
{
    lockSocket(handle)->localPort = 0;
    return unlockWith(0);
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
        return unlockWith(0);
    flyportUdpPut(bytes, length);
    flyportUdpSend(socket->localPort, socket->remotePort);
    return unlockWith(smaller(length, UDP_MAX_PAYLOAD));
}

WORD UDPRxLen(BYTE handle)
{
    return unlockWith(lockSocket(handle)->count);
}

int UDPpRead(BYTE handle, char *bytes, int length, int start)
{
    UdpSocket *socket = lockSocket(handle);
    if (length <= 0 || (uint16_t)start >= socket->count)
        return unlockWith(0);
    const FlyportBuffer *ring = ringOf(socket);
    uint16_t count = smaller(length, socket->count - start);
    uint16_t from = (socket->head + start) % ring->size;
    uint16_t first = smaller(count, ring->size - from);
    memcpy(bytes, ring->bytes + from, first);
    memcpy(bytes + first, ring->bytes, count - first);
    return unlockWith(count);
}

int UDPRead(BYTE handle, char *bytes, int length)
{
    UdpSocket *socket = lockSocket(handle);
    uint16_t count = UDPpRead(handle, bytes, length, 0);
    if (count != 0) {
        socket->head = (socket->head + count) % ringOf(socket)->size;
        socket->count -= count;
    }
    return unlockWith(count);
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
    return unlockWith(hasOverflowed);
}

WORD UDPLocalPort(BYTE handle)
{
    return unlockWith(lockSocket(handle)->localPort);
}
