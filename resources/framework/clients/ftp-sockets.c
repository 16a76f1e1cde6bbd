/* FTP's low-level calls, for programs that speak the protocol themselves. */
#include "clients/ftp.h"
#include "flyport/tick.h"

#define TIMEOUT_UNIT_MS 10l

TCP_SOCKET FTPClientOpen(char *host, char *port)
{
    return TCPGenericOpen(host, true, port, TCP_PURPOSE_FTP_COMMAND);
}

BOOL FTPisConn(TCP_SOCKET socket)
{
    return TCPisConn(socket);
}

WORD FTPRxLen(TCP_SOCKET socket)
{
    return TCPRxLen(socket);
}

void FTPRead(TCP_SOCKET socket, char *bytes, int length)
{
    TCPRead(socket, bytes, length);
}

WORD FTPWrite(TCP_SOCKET socket, BYTE *bytes, int length)
{
    return TCPWrite(socket, (char *)bytes, length);
}

void FTPClose(TCP_SOCKET socket)
{
    TCPClose(socket);
}

int FTPAnswer(TCP_SOCKET socket, char *code)
{
    uint16_t since = nowMs();
    *code = '\0';
    while (TCPIsGetReady(socket) < CODE_DIGITS) {
        if (!flyportNetPauseWithin(since, FTP_REPLY_LIMIT_MS))
            return 1;
    }
    TCPRead(socket, code, CODE_DIGITS);
    return 0;
}

int FTPRxRead(TCP_SOCKET socket, int timeout, char *text, int size)
{
    uint32_t quietSince = flyportMilliseconds();
    bool isEmpty = true;
    do {
        uint16_t count = TCPIsGetReady(socket);
        if (count == 0)
            continue;
        uint16_t kept = size > 1 ? TCPGetArray(socket, text, min16(count, size - 1)) : 0;
        TCPGetArray(socket, NULL, count - kept);
        text += kept;
        size -= kept;
        isEmpty = false;
        quietSince = flyportMilliseconds();
    } while ((long)(flyportMilliseconds() - quietSince) < timeout * TIMEOUT_UNIT_MS &&
             flyportNetPause());
    if (size > 0)
        *text = '\0';
    return isEmpty;
}

int FTPRxFlush(TCP_SOCKET socket, int timeout)
{
    char none;
    return FTPRxRead(socket, timeout, &none, sizeof none);
}
