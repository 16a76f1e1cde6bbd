/* "TCPIP Stack/TCP.h": the calls that never wait. The network task does the sending. */
#include <ctype.h>
#include "TCPlib.h"
#include "net/lock.h"
#include "net/tcp-internal.h"

#define NOT_FOUND 0xFFFF
#define SEARCH_CHUNK_BYTES 32

void flyportTcpFreeAll(void)
{
    const FlyportTcpPlan *plan = flyportTcpPlans;
    uint16_t base = 0;
    FOR_EACH_SOCKET(socket)
    {
        memset(socket, 0, sizeof *socket);
        socket->purpose = plan->purpose;
        socket->tx.base = base;
        socket->tx.size = plan->txBytes;
        socket->rx.base = base + plan->txBytes;
        socket->rx.size = plan->rxBytes;
        base += plan->txBytes + plan->rxBytes + TCP_SPARE_BYTES;
        plan++;
    }
    flyportTcpClearBacklog();
}

void flyportTcpAbortAll(void)
{
    FOR_EACH_SOCKET(socket)
    {
        if (socket->state > TCP_LISTENING)
            flyportTcpReset(socket);
        socket->rx.count = 0;
    }
    flyportTcpClearBacklog();
}

/* Takes the lock. A handle that is not open gets a socket that is closed and has no buffers. */
static TcpSocket *lockSocket(TCP_SOCKET handle)
{
    static TcpSocket none;
    flyportNetLock();
    bool isOpen = handle < flyportTcpSocketCount && flyportTcpSockets[handle].isOwned;
    return isOpen ? &flyportTcpSockets[handle] : &none;
}

/* If none is free, takes one that only waits for its peer's FIN, as that loses no data. */
static TcpSocket *findFree(uint8_t purpose)
{
    TcpSocket *nearlyFree = NULL;
    FOR_EACH_SOCKET(socket)
    {
        if (socket->isOwned || socket->purpose != purpose)
            continue;
        if (socket->state == TCP_CLOSED)
            return socket;
        if (socket->connection.isFinAcknowledged)
            nearlyFree = socket;
    }
    if (nearlyFree != NULL)
        flyportTcpFinish(nearlyFree);
    return nearlyFree;
}

/* Returns the state to start in, or TCP_CLOSED if the host name is too long. */
static uint8_t setRemoteHost(TcpSocket *socket, DWORD host, BYTE hostType)
{
    IP_ADDR *address = &socket->ends.remote.IPAddr;
    void *pointer = (void *)(uintptr_t)host;
    if (hostType == TCP_OPEN_IP_ADDRESS) {
        address->Val = host;
    } else if (hostType == TCP_OPEN_NODE_INFO) {
        memcpy(address, pointer, sizeof *address);
    } else if (!StringToIPAddress(pointer, address)) {
        uint16_t length = strlen(pointer);
        if (length > TCP_MAX_HOST_NAME ||
            length >= socket->tx.size + socket->rx.size + TCP_SPARE_BYTES)
            return TCP_CLOSED;
        flyportChipWrite(NET_MEMORY, socket->tx.base, pointer, length + 1);
        return TCP_LOOKING_UP;
    }
    return TCP_FINDING_MAC;
}

TCP_SOCKET TCPOpen(DWORD host, BYTE hostType, WORD port, BYTE purpose)
{
    flyportNetLock();
    TcpSocket *socket = flyportNetIsOn && port != 0 ? findFree(purpose) : NULL;
    if (socket == NULL)
        return unlockAndReturn(INVALID_SOCKET);
    socket->isServer = hostType == TCP_OPEN_SERVER;
    socket->ends = (TcpEnds){.localPort = port};
    if (!socket->isServer) {
        socket->ends.localPort = flyportNetEphemeralPort();
        socket->ends.remotePort = port;
    }
    flyportTcpBegin(socket,
                    socket->isServer ? TCP_LISTENING : setRemoteHost(socket, host, hostType));
    if (socket->state == TCP_CLOSED)
        return unlockAndReturn(INVALID_SOCKET);
    socket->isOwned = socket->wasReset = true;
    socket->keepsHalfOpen = false;
    flyportNetWake();
    return unlockAndReturn(socket - flyportTcpSockets);
}

static bool canSend(const TcpSocket *socket)
{
    return socket->state == TCP_OPEN && !socket->connection.isClosing;
}

BOOL TCPIsConnected(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    return unlockAndReturn(canSend(socket) && !socket->connection.hasPeerClosed);
}

BOOL TCPWasReset(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    bool wasReset = socket->wasReset || !socket->isOwned;
    socket->wasReset = false;
    return unlockAndReturn(wasReset);
}

static void disconnect(TcpSocket *socket, bool releases)
{
    if (releases)
        socket->isOwned = false;
    socket->rx.count = 0;
    if (socket->state == TCP_OPEN) {
        socket->connection.isClosing = socket->connection.dropsInput = true;
        flyportNetWake();
    } else if (releases) {
        flyportTcpReset(socket);
    }
    flyportNetUnlock();
}

void TCPDisconnect(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    disconnect(socket, !socket->isServer);
}

void TCPClose(TCP_SOCKET handle)
{
    disconnect(lockSocket(handle), true);
}

WORD TCPIsPutReady(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    return unlockAndReturn(canSend(socket) ? roomIn(&socket->tx) : 0);
}

WORD TCPGetTxFIFOFull(TCP_SOCKET handle)
{
    return unlockAndReturn(lockSocket(handle)->tx.count);
}

WORD TCPPutArray(TCP_SOCKET handle, const void *bytes, WORD length)
{
    TcpSocket *socket = lockSocket(handle);
    TcpRing *ring = &socket->tx;
    length = canSend(socket) ? min16(length, roomIn(ring)) : 0;
    if (length != 0) {
        flyportRingMove(ring, ring->count, RING_WRITE, (uintptr_t)bytes, length);
        ring->count += length;
        socket->connection.lastUse = nowMs();
        if (ring->count - socket->connection.sent >= ring->size / 2)
            flyportNetWake();
    }
    return unlockAndReturn(length);
}

BOOL TCPPut(TCP_SOCKET handle, BYTE byte)
{
    return TCPPutArray(handle, &byte, 1);
}

BYTE *TCPPutString(TCP_SOCKET handle, const void *text)
{
    return (BYTE *)text + TCPPutArray(handle, text, strlen(text));
}

void TCPFlush(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    if (socket->tx.count > socket->connection.sent &&
        socket->connection.peerWindow > socket->connection.sent)
        flyportNetWake();
    flyportNetUnlock();
}

WORD TCPIsGetReady(TCP_SOCKET handle)
{
    return unlockAndReturn(lockSocket(handle)->rx.count);
}

WORD TCPGetRxFIFOFree(TCP_SOCKET handle)
{
    return unlockAndReturn(roomIn(&lockSocket(handle)->rx));
}

WORD TCPPeekArray(TCP_SOCKET handle, void *bytes, WORD length, WORD start)
{
    TcpRing *ring = &lockSocket(handle)->rx;
    length = start < ring->count ? min16(length, ring->count - start) : 0;
    if (bytes != NULL)
        flyportRingMove(ring, start, RING_READ, (uintptr_t)bytes, length);
    return unlockAndReturn(length);
}

WORD TCPGetArray(TCP_SOCKET handle, void *bytes, WORD length)
{
    TcpSocket *socket = lockSocket(handle);
    length = TCPPeekArray(handle, bytes, length, 0);
    if (length != 0) {
        flyportRingDrop(&socket->rx, length);
        socket->connection.lastUse = nowMs();
        if (socket->rx.count <= socket->rx.size / 2 && flyportTcpNeedsWindowUpdate(socket))
            flyportNetWake();
    }
    return unlockAndReturn(length);
}

BOOL TCPGet(TCP_SOCKET handle, BYTE *byte)
{
    return TCPGetArray(handle, byte, 1);
}

void TCPDiscard(TCP_SOCKET handle)
{
    TCPGetArray(handle, NULL, UINT16_MAX);
}

static uint8_t foldCase(uint8_t byte, bool ignoreCase)
{
    return ignoreCase ? tolower(byte) : byte;
}

WORD TCPFindArray(TCP_SOCKET handle, const void *bytes, WORD length, WORD start, BOOL ignoreCase)
{
    const uint8_t *wanted = bytes;
    uint8_t chunk[SEARCH_CHUNK_BYTES];
    uint16_t chunkStart = 0, chunkLength = 0, matched = 0;
    uint16_t count = lockSocket(handle)->rx.count;
    while (length != 0 && length <= count && start <= count - length) {
        uint16_t at = start + matched;
        if (at - chunkStart >= chunkLength) {
            chunkStart = at;
            chunkLength = TCPPeekArray(handle, chunk, sizeof chunk, at);
        }
        if (foldCase(chunk[at - chunkStart], ignoreCase) != foldCase(wanted[matched], ignoreCase)) {
            start++;
            matched = 0;
        } else if (++matched == length) {
            return unlockAndReturn(start);
        }
    }
    return unlockAndReturn(NOT_FOUND);
}

WORD TCPFind(TCP_SOCKET handle, BYTE byte, WORD start, BOOL ignoreCase)
{
    return TCPFindArray(handle, &byte, 1, start, ignoreCase);
}

void flyportTcpKeepHalfOpen(TCP_SOCKET handle)
{
    lockSocket(handle)->keepsHalfOpen = true;
    flyportNetUnlock();
}

bool flyportTcpHasPeerClosed(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    return unlockAndReturn(socket->state <= TCP_LISTENING || socket->connection.hasPeerClosed);
}

void flyportTcpAbort(TCP_SOCKET handle)
{
    TcpSocket *socket = lockSocket(handle);
    socket->rx.count = 0;
    flyportTcpReset(socket);
    flyportNetUnlock();
}

bool flyportTcpIsClosing(uint8_t purpose, bool resets)
{
    flyportNetLock();
    FOR_EACH_SOCKET(socket)
    {
        if (socket->isOwned || socket->purpose != purpose || socket->state == TCP_CLOSED)
            continue;
        if (resets)
            flyportTcpReset(socket);
        return unlockAndReturn(true);
    }
    return unlockAndReturn(false);
}

NODE_INFO TCPRemote(TCP_SOCKET handle)
{
    NODE_INFO peer = lockSocket(handle)->ends.remote;
    flyportNetUnlock();
    return peer;
}
