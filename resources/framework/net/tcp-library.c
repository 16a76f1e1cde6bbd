/* TCPlib.h, built on the calls of "TCPIP Stack/TCP.h". */
#include "TCPlib.h"
#include "net/lock.h"
#include "net/tcp.h"

/* Programs close their one socket and open it again at once, with its last bytes still unsent. */
#define CLOSING_WAIT_MS 2000

TCP_SOCKET TCPGenericOpen(char *host, BYTE connects, char *portText, BYTE purpose)
{
    uint16_t port = flyportParsePort(portText);
    BYTE hostType = connects ? TCP_OPEN_RAM_HOST : TCP_OPEN_SERVER;
    uint16_t since = nowMs();
    bool mayBeFreed;
    do {
        /* Asked first, as the socket may finish closing at any moment. */
        mayBeFreed = flyportTcpIsClosing(purpose, msSince(since) >= CLOSING_WAIT_MS);
        TCP_SOCKET socket = TCPOpen((uintptr_t)host, hostType, port, purpose);
        if (socket != INVALID_SOCKET)
            return socket;
    } while (mayBeFreed && flyportNetPause());
    return INVALID_SOCKET;
}

TCP_SOCKET TCPClientOpen(char *host, char *port)
{
    return TCPGenericOpen(host, true, port, TCP_PURPOSE_GENERIC_TCP_CLIENT);
}

TCP_SOCKET TCPServerOpen(char *port)
{
    return TCPGenericOpen(NULL, false, port, TCP_PURPOSE_GENERIC_TCP_SERVER);
}

BOOL TCPisConn(TCP_SOCKET socket)
{
    return TCPIsConnected(socket);
}

WORD TCPWrite(TCP_SOCKET socket, char *bytes, int length)
{
    WORD count = length > 0 ? TCPPutArray(socket, bytes, length) : 0;
    if (count != 0)
        TCPFlush(socket);
    return count;
}

WORD TCPRxLen(TCP_SOCKET socket)
{
    return TCPIsGetReady(socket);
}

void TCPRead(TCP_SOCKET socket, char *bytes, int length)
{
    if (length < 0)
        return;
    TCPGetArray(socket, bytes, length);
    bytes[length] = '\0';
}

void TCPpRead(TCP_SOCKET socket, char *bytes, int length, int start)
{
    if (length >= 0)
        bytes[TCPPeekArray(socket, bytes, length, min16(start, length))] = '\0';
}

void TCPRxFlush(TCP_SOCKET socket)
{
    TCPDiscard(socket);
}

void TCPServerDetach(TCP_SOCKET socket)
{
    TCPDisconnect(socket);
}

void TCPGenericClose(TCP_SOCKET socket)
{
    TCPClose(socket);
}

void TCPClientClose(TCP_SOCKET socket)
{
    TCPClose(socket);
}

void TCPServerClose(TCP_SOCKET socket)
{
    TCPClose(socket);
}
