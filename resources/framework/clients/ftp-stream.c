/* The FTP stream: one file, read or written piece by piece. */
#include "clients/ftp.h"
#include "flyport/tick.h"

#define READ_TIMEOUT_UNIT_MS 1050ul
#define UNKNOWN_SIZE (-1)

static struct {
    long bytesLeft; /* To read, or UNKNOWN_SIZE. */
    uint8_t state;
    TCP_SOCKET command;
    TCP_SOCKET data;
} stream;

int FTPStreamOpen(TCP_SOCKET socket, char name[], char mode[])
{
    bool reads = strcmp(mode, RETR) == 0;
    if (stream.state != FTP_STREAM_NOT_CONN ||
        !(reads || strcmp(mode, STOR) == 0 || strcmp(mode, APPE) == 0))
        return FTP_STREAM_INVALID_OP;
    long size = reads ? FTPFileSize(socket, name) : 0;
    /* A server need not know SIZE. The file then ends with its connection. */
    if (size < 0 && size != FTP_ERR_WRONG_ANSWER)
        return size;
    int result = flyportFtpBeginTransfer(socket, &stream.data, mode, name);
    if (result == 0) {
        stream.bytesLeft = size < 0 ? UNKNOWN_SIZE : size;
        stream.command = socket;
        stream.state = reads ? FTP_STREAM_READING : FTP_STREAM_WRITING;
    }
    return result;
}

long FTPStreamWrite(char bytes[], long length)
{
    if (stream.state != FTP_STREAM_WRITING)
        return stream.state == FTP_STREAM_NOT_CONN ? FTP_DATA_NO_CONNECTED : FTP_STREAM_INVALID_OP;
    if (!TCPIsConnected(stream.data))
        return FTP_DATA_NO_CONNECTED;
    if (length <= 0)
        return 0;
    return flyportSendAll(stream.data, bytes, length < UINT16_MAX ? length : UINT16_MAX,
                          FTP_SEND_LIMIT_MS);
}

long FTPStreamRead(char bytes[], int length, BYTE timeout)
{
    if (stream.state == FTP_STREAM_NOT_CONN)
        return FTP_DATA_NO_CONNECTED;
    if (stream.state == FTP_STREAM_WRITING || length < 0)
        return FTP_STREAM_INVALID_OP;
    if (stream.bytesLeft != UNKNOWN_SIZE && stream.bytesLeft < length)
        length = stream.bytesLeft;
    uint32_t start = flyportMilliseconds();
    int count = 0;
    bool isOver;
    do {
        /* Asked first, as last bytes may come together with the close. */
        isOver = flyportTcpHasPeerClosed(stream.data);
        count += TCPGetArray(stream.data, bytes + count, length - count);
    } while (count < length && !isOver &&
             flyportMilliseconds() - start < timeout * READ_TIMEOUT_UNIT_MS && flyportNetPause());
    bytes[count] = '\0';

    if (stream.bytesLeft != UNKNOWN_SIZE)
        stream.bytesLeft -= count;
    else if (isOver && count < length)
        stream.bytesLeft = 0;
    if (stream.bytesLeft == 0)
        stream.state = FTP_STREAM_EOF;
    else if (count == 0 && length != 0 && (isOver || !MACLinked))
        return FTP_DATA_NO_CONNECTED;
    return count;
}

void FTPStreamClose()
{
    if (stream.state == FTP_STREAM_NOT_CONN)
        return;
    /* Abort, or the server would send all the rest of the file. */
    if (stream.state == FTP_STREAM_READING)
        flyportTcpAbort(stream.data);
    TCPClose(stream.data);
    /* Wait for the transfer's last reply, so that it is not taken for the next command's. */
    uint16_t since = nowMs();
    while (TCPIsConnected(stream.command) && TCPIsGetReady(stream.command) == 0 &&
           flyportNetPauseWithin(since, FTP_REPLY_LIMIT_MS))
        continue;
    stream.state = FTP_STREAM_NOT_CONN;
}

BYTE FTPStreamStat()
{
    return stream.state;
}
