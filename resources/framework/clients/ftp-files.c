/* FTP calls that deal with a whole file. */
#include <ctype.h>
#include <limits.h>
#include "clients/ftp.h"

#define DATA_CONNECT_LIMIT_MS 3000
#define SIZE_REPLY_BYTES 16

static int askSize(TCP_SOCKET socket, const char *name, char *text, uint16_t size)
{
    int code = flyportFtpUseBinary(socket);
    if (code == 0)
        code = flyportFtpCommand(socket, "SIZE ", name, text, size);
    if (code == FILE_UNAVAILABLE)
        return FTP_FILE_NOT_FOUND;
    return code == FILE_STATUS ? FTP_FILE_EXIST : code;
}

int FTPFileCheck(TCP_SOCKET socket, char name[])
{
    return askSize(socket, name, NULL, 0);
}

long FTPFileSize(TCP_SOCKET socket, char name[])
{
    char text[SIZE_REPLY_BYTES];
    int code = askSize(socket, name, text, sizeof text);
    if (code != FTP_FILE_EXIST)
        return code < 0 ? code : FTP_ERR_WRONG_ANSWER;
    const char *digit = text + strspn(text, " ");
    long size = isdigit((uint8_t)*digit) ? 0 : FTP_ERR_WRONG_ANSWER;
    for (; size >= 0 && isdigit((uint8_t)*digit); digit++)
        size = size < LONG_MAX / 10 ? size * 10 + (*digit - '0') : FTP_ERR_WRONG_ANSWER;
    return size;
}

int flyportFtpBeginTransfer(TCP_SOCKET socket, TCP_SOCKET *data, const char *verb, const char *name)
{
    int code = flyportFtpUseBinary(socket);
    if (code == 0)
        code = flyportFtpOpenData(socket, data, NULL);
    if (code != 0)
        return code;
    code = flyportAwaitConnection(*data, DATA_CONNECT_LIMIT_MS)
               ? flyportFtpCommand(socket, verb, name, NULL, 0)
               : FTP_DATA_NO_CONNECTED;
    if (code == OPENING_DATA || code == TRANSFER_STARTING)
        return 0;
    TCPClose(*data);
    return code;
}

static int writeFile(TCP_SOCKET socket, const char *verb, const char *name, const char *text)
{
    TCP_SOCKET data;
    int code = flyportFtpBeginTransfer(socket, &data, verb, name);
    if (code > 0)
        return code == FILE_UNAVAILABLE ? FTP_FILE_ERROR : FTP_ERR_WRONG_ANSWER;
    if (code < 0)
        return code;
    uint16_t length = strlen(text);
    bool isSent = flyportSendAll(data, text, length, FTP_SEND_LIMIT_MS) == length;
    /* An orderly close would tell the server that the file is whole. */
    if (!isSent)
        flyportTcpAbort(data);
    TCPClose(data);
    code = flyportFtpReply(socket, NULL, 0);
    if (!isSent && code != FTP_ERR_SERV_DISCONNECTED)
        return FTP_ERR_TX;
    if (code < 0)
        return code;
    return code == TRANSFER_COMPLETE || code == ACTION_COMPLETE ? 0 : FTP_ERR_TX_NOT_OK;
}

int FTPStore(TCP_SOCKET socket, char name[], char text[])
{
    return writeFile(socket, STOR, name, text);
}

int FTPAppend(TCP_SOCKET socket, char name[], char text[])
{
    return writeFile(socket, APPE, name, text);
}
