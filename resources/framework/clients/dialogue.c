/* Reads replies in FTP's format (RFC 959, section 4.2), which also covers those of SMTP. */
#include <ctype.h>
#include "clients/dialogue.h"

#define CHUNK_BYTES 24

typedef struct {
    int code; /* Of the first line, once that has ended. */
    int lineCode;
    uint8_t column;
    bool isCodeWhole;
    bool hasHyphen;
} ReplyReader;

bool flyportAwaitConnection(TCP_SOCKET socket, uint16_t limitMs)
{
    uint16_t since = nowMs();
    while (!TCPIsConnected(socket) && TCPIsGetReady(socket) == 0) {
        if (flyportTcpHasPeerClosed(socket) || !flyportNetPauseWithin(since, limitMs))
            return false;
    }
    return true;
}

uint16_t flyportSendAll(TCP_SOCKET socket, const void *bytes, uint16_t length, uint16_t limitMs)
{
    uint16_t sent = 0, since = nowMs();
    while (sent < length && TCPIsConnected(socket)) {
        uint16_t count = TCPPutArray(socket, (const uint8_t *)bytes + sent, length - sent);
        sent += count;
        if (count != 0)
            since = nowMs();
        else if (!flyportNetPauseWithin(since, limitMs))
            break;
    }
    return sent;
}

/* Returns the reply's code at its last byte, and 0 before that. */
static int takeByte(ReplyReader *reader, uint8_t byte)
{
    if (byte == '\n') {
        bool hasCode = reader->isCodeWhole && reader->lineCode != 0;
        int code = reader->code != 0 ? reader->code : reader->lineCode;
        if (!hasCode && reader->code == 0)
            return REPLY_MALFORMED;
        if (hasCode && reader->lineCode == code && !reader->hasHyphen)
            return code;
        *reader = (ReplyReader){.code = code};
    } else if (reader->column < CODE_DIGITS && isdigit(byte)) {
        reader->lineCode = reader->lineCode * 10 + (byte - '0');
        reader->isCodeWhole = ++reader->column == CODE_DIGITS;
    } else {
        reader->hasHyphen |= reader->column == CODE_DIGITS && byte == '-';
        reader->column = CODE_DIGITS + 1;
    }
    return 0;
}

int flyportReadReply(TCP_SOCKET socket, char *text, uint16_t size, uint16_t limitMs)
{
    ReplyReader reader = {0};
    uint16_t since = nowMs();
    int result = 0;
    while (result == 0) {
        /* Asked first, as last bytes may come together with the close. */
        bool isOver = flyportTcpHasPeerClosed(socket);
        uint8_t chunk[CHUNK_BYTES], used = 0;
        uint8_t count = TCPPeekArray(socket, chunk, sizeof chunk, 0);
        for (; used < count && result == 0; used++) {
            if ((reader.code != 0 || reader.column >= CODE_DIGITS) && size > 1) {
                *text++ = chunk[used];
                size--;
            }
            result = takeByte(&reader, chunk[used]);
        }
        TCPGetArray(socket, NULL, used);
        if (count == 0 && isOver)
            result = REPLY_DISCONNECTED;
        else if (result == 0 && (msSince(since) >= limitMs || (count == 0 && !flyportNetPause())))
            result = MACLinked ? REPLY_TIMED_OUT : REPLY_DISCONNECTED;
    }
    if (size != 0)
        *text = '\0';
    return result;
}
