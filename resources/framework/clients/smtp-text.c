/* The text of a mail: addresses and headers (RFC 5322, RFC 2047) and the body. */
#include "clients/smtp.h"

#define SEND_LIMIT_MS 30000
/* This many bytes, in base64, fit the 75 characters of an encoded word. */
#define ENCODED_WORD_BYTES 39
#define MAX_LINE 997

static bool isBlank(char character)
{
    return character != '\0' && (uint8_t)character <= ' ';
}

/* The length of a list's first entry. A comma in a quoted name does not end it. */
static uint16_t entryLength(const char *list)
{
    const char *end = list;
    for (bool isQuoted = false; *end != '\0' && (isQuoted || !strchr(",;", *end)); end++) {
        if (*end == '"')
            isQuoted = !isQuoted;
        else if (*end == '\\' && end[1] != '\0')
            end++;
    }
    return end - list;
}

static const char *skipSeparators(const char *list)
{
    return list + strspn(list, ",; \t\r\n");
}

bool flyportNextMailAddress(const char **list, MailAddress *address)
{
    const char *start = skipSeparators(*list);
    const char *end = *list = start + entryLength(start);
    bool isFound = end != start;
    while (end > start && isBlank(end[-1]))
        end--;
    if (end > start && end[-1] == '>') {
        const char *inside = --end;
        while (inside > start && inside[-1] != '<')
            inside--;
        start = inside;
    }
    *address = (MailAddress){start, end - start};
    return isFound;
}

static void put(TCP_SOCKET socket, const char *bytes, uint16_t length)
{
    if (flyportSendAll(socket, bytes, length, SEND_LIMIT_MS) != length && TCPIsConnected(socket))
        flyportTcpAbort(socket);
}

void flyportMailPut(TCP_SOCKET socket, const char *text)
{
    put(socket, text, strlen(text));
}

void flyportMailPutInLine(TCP_SOCKET socket, const char *text, uint16_t length)
{
    while (length != 0) {
        uint16_t run = min16(strcspn(text, "\r\n"), length);
        put(socket, text, run);
        if (run < length) {
            flyportMailPut(socket, " ");
            run++;
        }
        text += run;
        length -= run;
    }
}

void flyportMailPutBase64(TCP_SOCKET socket, const char *text, uint16_t length)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (uint16_t at = 0; at < length; at += 3) {
        uint8_t group[3] = {0}, count = min16(length - at, sizeof group);
        memcpy(group, text + at, count);
        char coded[] = {digits[group[0] >> 2], digits[(group[0] << 4 | group[1] >> 4) & 63],
                        count > 1 ? digits[(group[1] << 2 | group[2] >> 6) & 63] : '=',
                        count > 2 ? digits[group[2] & 63] : '='};
        put(socket, coded, sizeof coded);
    }
}

static void putAddressHeader(TCP_SOCKET socket, const char *name, const char *list)
{
    list = skipSeparators(list);
    if (*list == '\0')
        return;
    flyportMailPut(socket, name);
    while (*list != '\0') {
        uint16_t length = entryLength(list);
        flyportMailPutInLine(socket, list, length);
        list = skipSeparators(list + length);
        flyportMailPut(socket, *list != '\0' ? ",\r\n " : "\r\n");
    }
}

static bool isAscii(const char *text)
{
    while (*text != '\0' && (uint8_t)*text < 0x80)
        text++;
    return *text == '\0';
}

/* Shortens a piece of `text` so that it does not end inside a UTF-8 character. */
static uint16_t wholeCharacters(const char *text, uint16_t length)
{
    for (uint8_t back = 0; back < 3 && (text[length] & 0xC0) == 0x80; back++)
        length--;
    return length;
}

static void putSubject(TCP_SOCKET socket, const char *subject)
{
    flyportMailPut(socket, "Subject: ");
    if (isAscii(subject)) {
        flyportMailPutInLine(socket, subject, strlen(subject));
    } else {
        while (*subject != '\0') {
            uint16_t length = wholeCharacters(subject, min16(strlen(subject), ENCODED_WORD_BYTES));
            flyportMailPut(socket, "=?UTF-8?B?");
            flyportMailPutBase64(socket, subject, length);
            subject += length;
            flyportMailPut(socket, *subject != '\0' ? "?=\r\n " : "?=");
        }
    }
    flyportMailPut(socket, "\r\n");
}

/* Servers refuse bare line feeds and long lines, and take a lone dot for the end. */
static void putBody(TCP_SOCKET socket, const char *body)
{
    while (*body != '\0') {
        uint16_t length = strcspn(body, "\r\n");
        if (length > MAX_LINE)
            length = wholeCharacters(body, MAX_LINE);
        if (*body == '.')
            flyportMailPut(socket, ".");
        put(socket, body, length);
        flyportMailPut(socket, "\r\n");
        body += length;
        body += *body == '\r';
        body += *body == '\n';
    }
}

void flyportMailPutMessage(const Mail *mail)
{
    TCP_SOCKET socket = mail->socket;
    putAddressHeader(socket, "From: ", mail->parts[MSG_FROM]);
    putAddressHeader(socket, "To: ", mail->parts[MSG_TO]);
    putAddressHeader(socket, "Cc: ", mail->parts[MSG_CC]);
    putSubject(socket, mail->parts[MSG_SUBJECT]);
    if (!isAscii(mail->parts[MSG_BODY]))
        flyportMailPut(socket, "MIME-Version: 1.0\r\nContent-Type: text/plain; charset=UTF-8\r\n"
                               "Content-Transfer-Encoding: 8bit\r\n");
    flyportMailPut(socket, "\r\n");
    putBody(socket, mail->parts[MSG_BODY]);
    flyportMailPut(socket, ".");
}
