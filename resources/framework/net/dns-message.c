#include <ctype.h>
#include "net/dns-message.h"

#define POINTER_MARK 0xC0
/* More labels and pointers than any real name has. Pointers may form a loop. */
#define MAX_STEPS 64

bool flyportDnsReadWords(const UdpDatagram *datagram, uint16_t at, void *words, uint8_t count)
{
    uint8_t *bytes = words;
    if (!flyportUdpRead(datagram, at, words, 2 * count))
        return false;
    for (; count != 0; count--, bytes += 2) {
        uint8_t high = bytes[0];
        bytes[0] = bytes[1];
        bytes[1] = high;
    }
    return true;
}

static void finishName(char *text, uint16_t length, uint16_t size)
{
    if (size == 0)
        return;
    text[length != 0 && length <= size ? length - 1 : 0] = '\0';
    for (; *text != '\0'; text++)
        *text = tolower(*text);
}

uint16_t flyportDnsReadName(const UdpDatagram *datagram, uint16_t at, char *text, uint16_t size)
{
    uint16_t end = 0, length = 0;
    for (uint8_t step = 0; step < MAX_STEPS; step++) {
        uint8_t count;
        if (!flyportUdpRead(datagram, at, &count, 1))
            break;
        if (count == 0) {
            finishName(text, length, size);
            return end != 0 ? end : at + 1;
        }
        if (count >= POINTER_MARK) {
            if (end == 0)
                end = at + 2;
            if (!flyportDnsReadWords(datagram, at, &at, 1))
                break;
            at &= ~((uint16_t)POINTER_MARK << 8);
            continue;
        }
        if (length + count < size) {
            if (!flyportUdpRead(datagram, at + 1, text + length, count))
                break;
            text[length + count] = '.';
        }
        length += count + 1;
        at += count + 1;
    }
    return 0;
}

void flyportDnsPutHeader(uint16_t id, uint16_t flags, uint16_t questions, uint16_t answers)
{
    DnsHeader header = {swap16(id), swap16(flags), swap16(questions), swap16(answers), 0, 0};
    flyportUdpPut(&header, sizeof header);
}

void flyportDnsPutQuestion(const char *name, uint16_t type, uint16_t class)
{
    while (*name != '\0') {
        uint8_t length = strcspn(name, ".");
        flyportUdpPutByte(length);
        flyportUdpPut(name, length);
        name += length + (name[length] == '.');
    }
    flyportUdpPutByte(0);
    flyportUdpPutWord(type);
    flyportUdpPutWord(class);
}

void flyportDnsPutRecordTail(uint16_t ttlSeconds, uint16_t dataLength)
{
    uint16_t words[] = {0, swap16(ttlSeconds), swap16(dataLength)};
    flyportUdpPut(words, sizeof words);
}
