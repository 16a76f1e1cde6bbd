/* FTP's command connection: logging in, commands, replies and passive mode. */
#include <ctype.h>
#include "clients/ftp.h"
#include "flyport/tcp-socket.h"

#define CONNECT_LIMIT_MS 10000
/* A reply that nobody read may be longer than the receive buffer, and so come in pieces. */
#define STALE_QUIET_TICKS 20
#define PASSIVE_REPLY_BYTES 72

int flyportFtpReply(TCP_SOCKET socket, char *text, uint16_t size)
{
    int code = flyportReadReply(socket, text, size, FTP_REPLY_LIMIT_MS);
    if (code == REPLY_TIMED_OUT)
        return FTP_ERR_SERV_TIMEOUT;
    if (code == REPLY_DISCONNECTED)
        return FTP_ERR_SERV_DISCONNECTED;
    return code == REPLY_MALFORMED ? FTP_ERR_WRONG_ANSWER : code;
}

static bool put(TCP_SOCKET socket, const char *text)
{
    uint16_t length = strlen(text);
    return flyportSendAll(socket, text, length, FTP_SEND_LIMIT_MS) == length;
}

int flyportFtpCommand(TCP_SOCKET socket, const char *verb, const char *argument, char *text,
                      uint16_t size)
{
    if (size != 0)
        *text = '\0';
    if (!TCPIsConnected(socket))
        return FTP_SOCK_NOT_CONNECTED;
    /* What follows a line break would be run as a command. */
    if (strpbrk(argument, "\r\n") != NULL)
        return FTP_ERR_TX;
    if (TCPIsGetReady(socket) != 0)
        FTPRxFlush(socket, STALE_QUIET_TICKS);
    if (!put(socket, verb) || !put(socket, argument) || !put(socket, "\r\n"))
        return TCPIsConnected(socket) && MACLinked ? FTP_ERR_TX : FTP_ERR_SERV_DISCONNECTED;
    TCPFlush(socket);
    return flyportFtpReply(socket, text, size);
}

int FTPSendCmd(TCP_SOCKET socket, char *command, char *text, int size)
{
    return flyportFtpCommand(socket, command, "", text, text != NULL && size > 0 ? size : 0);
}

/*
 * Text mode alters line ends, and servers refuse SIZE in it. If the server refuses binary mode, the
 * client carries on without it.
 */
int flyportFtpUseBinary(TCP_SOCKET socket)
{
    int code = flyportFtpCommand(socket, "TYPE I", "", NULL, 0);
    return code < 0 ? code : 0;
}

static int logIn(TCP_SOCKET socket, const char *user, const char *password)
{
    if (!flyportAwaitConnection(socket, CONNECT_LIMIT_MS))
        return FTP_ERR_SERV_NOT_FOUND;
    int code = flyportFtpReply(socket, NULL, 0);
    if (code != SERVICE_READY)
        return code;
    code = flyportFtpCommand(socket, "USER ", user, NULL, 0);
    if (code == NEEDS_PASSWORD) {
        code = flyportFtpCommand(socket, "PASS ", password != FTP_NO_PASS ? password : "", NULL, 0);
        if (code == NOT_LOGGED_IN)
            return FTP_ERR_WRONG_LOGIN;
    }
    return code == LOGGED_IN ? flyportFtpUseBinary(socket) : code;
}

int FTPConnect(TCP_SOCKET *socket, char *host, char port[], char user[], char password[])
{
    /* A variable that was never set holds 0, which may be the handle of another kind of socket. */
    if (*socket < flyportTcpSocketCount &&
        flyportTcpSockets[*socket].purpose == TCP_PURPOSE_FTP_COMMAND) {
        if (TCPIsConnected(*socket))
            return FTP_CONNECTED;
        TCPClose(*socket);
    }
    *socket = FTPClientOpen(host, port);
    if (*socket == INVALID_SOCKET)
        return FTP_ERR_NOT_CREATED;
    int result = logIn(*socket, user, password);
    if (result != FTP_CONNECTED) {
        TCPClose(*socket);
        *socket = INVALID_SOCKET;
    }
    return result == FTP_SOCK_NOT_CONNECTED ? FTP_ERR_SERV_DISCONNECTED : result;
}

/* Finds "h1,h2,h3,h4,p1,p2", which not every server puts in brackets. */
static bool readPassiveNumbers(const char *text, uint8_t numbers[6])
{
    text += strcspn(text, "0123456789");
    for (uint8_t index = 0; index < 6; index++) {
        if ((index != 0 && *text++ != ',') || !isdigit((uint8_t)*text))
            return false;
        uint16_t number = 0;
        while (isdigit((uint8_t)*text) && number <= UINT8_MAX)
            number = number * 10 + (*text++ - '0');
        if (number > UINT8_MAX)
            return false;
        numbers[index] = number;
    }
    /* The reply's line end shows that the last number is whole. */
    return *text != '\0';
}

int flyportFtpOpenData(TCP_SOCKET socket, TCP_SOCKET *data, char *address)
{
    char text[PASSIVE_REPLY_BYTES], port[sizeof "65535"];
    uint8_t numbers[6];
    *data = INVALID_SOCKET;
    int code = flyportFtpCommand(socket, "PASV", "", text, sizeof text);
    if (code < 0)
        return code;
    if (code != ENTERING_PASSIVE || !readPassiveNumbers(text, numbers))
        return FTP_ERR_WRONG_ANSWER;
    if (address != NULL) {
        IP_ADDR named = {.v = {numbers[0], numbers[1], numbers[2], numbers[3]}};
        IPAddressToString(named, address);
    }
    /* Ignore the address in the reply: a server behind a router names an unreachable one. */
    IPAddressToString(TCPRemote(socket).IPAddr, text);
    uitoa((uint16_t)numbers[4] << 8 | numbers[5], (BYTE *)port);
    *data = TCPGenericOpen(text, true, port, TCP_PURPOSE_FTP_DATA);
    return *data != INVALID_SOCKET ? 0 : FTP_ERR_NOT_CREATED;
}

TCP_SOCKET FTPClientPasv(TCP_SOCKET socket, char address[])
{
    TCP_SOCKET data;
    flyportFtpOpenData(socket, &data, address);
    return data;
}
