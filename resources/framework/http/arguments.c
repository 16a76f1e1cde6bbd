/* Query strings and forms. */
#include <string.h>
#include "http/server.h"

#define NOT_FOUND 0xFFFF

static int hexValue(char digit)
{
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    digit |= 'a' - 'A';
    return digit >= 'a' && digit <= 'f' ? digit - 'a' + 10 : -1;
}

char *flyportHttpDecode(char *text, char plus, const char *separators)
{
    char *end = text;
    while (*text != '\0') {
        char character = *text++;
        int high, low;
        if (character == '+') {
            character = plus;
        } else if (character == '%' && (high = hexValue(text[0])) >= 0 &&
                   (low = hexValue(text[1])) >= 0) {
            character = high << 4 | low;
            text += 2;
        } else if (strchr(separators, character)) {
            character = '\0';
        }
        *end++ = character;
    }
    *end = '\0';
    return end;
}

BYTE *HTTPURLDecode(BYTE *text)
{
    char *end = flyportHttpDecode((char *)text, ' ', "=&");
    *++end = '\0';
    return (BYTE *)end;
}

BYTE *HTTPGetArg(BYTE *data, BYTE *name)
{
    for (char *next = (char *)data; *next != '\0';) {
        char *value = next + strlen(next) + 1;
        if (strcmp(next, (char *)name) == 0)
            return (BYTE *)value;
        next = value + strlen(value) + 1;
    }
    return NULL;
}

/* The end of the body also ends a field, so that a loop over `byteCount` always gets through. */
static HTTP_READ_STATUS readField(BYTE separator, BYTE *text, WORD size)
{
    uint16_t length = TCPFind(sktHTTP, separator, 0, FALSE);
    if (length == NOT_FOUND || length >= curHTTP.byteCount) {
        if (TCPIsGetReady(sktHTTP) < curHTTP.byteCount)
            return HTTP_READ_INCOMPLETE;
        length = curHTTP.byteCount;
    }
    uint16_t kept = 0;
    if (text && size >= 2) {
        kept = flyportHttpReadBody(text, length < size - 2 ? length : size - 2);
        text[kept] = '\0';
        HTTPURLDecode(text);
    }
    flyportHttpReadBody(NULL, length - kept + 1);
    return text && kept < length ? HTTP_READ_TRUNCATED : HTTP_READ_OK;
}

HTTP_READ_STATUS HTTPReadPostName(BYTE *name, WORD size)
{
    return readField('=', name, size);
}

HTTP_READ_STATUS HTTPReadPostValue(BYTE *value, WORD size)
{
    return readField('&', value, size);
}
