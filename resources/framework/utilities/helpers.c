#include "TCPIP Stack/Helpers.h"

#define OCTETS 4

void ultoa(DWORD value, BYTE *text)
{
    BYTE *end = text;
    for (DWORD rest = value; rest >= 10; rest /= 10)
        end++;
    end[1] = '\0';
    for (; end >= text; end--, value /= 10)
        *end = '0' + value % 10;
}

void uitoa(WORD value, BYTE *text)
{
    ultoa(value, text);
}

static BYTE fromHexDigit(BYTE digit)
{
    return (digit > '9' ? digit + 9 : digit) & 0x0F;
}

BYTE hexatob(WORD_VAL digits)
{
    return fromHexDigit(digits.v[1]) << 4 | fromHexDigit(digits.v[0]);
}

BYTE btohexa_low(BYTE value)
{
    return "0123456789ABCDEF"[value & 0x0F];
}

BYTE btohexa_high(BYTE value)
{
    return btohexa_low(value >> 4);
}

WORD swaps(WORD value)
{
    return value << 8 | value >> 8;
}

DWORD swapl(DWORD value)
{
    return (DWORD)swaps(value) << 16 | swaps(value >> 16);
}

BOOL StringToIPAddress(BYTE *text, IP_ADDR *address)
{
    const BYTE *next = text;
    IP_ADDR parsed;
    for (int index = 0; index < OCTETS; index++) {
        if (index > 0 && *next++ != '.')
            return FALSE;
        const BYTE *start = next;
        unsigned int octet = 0;
        while (*next >= '0' && *next <= '9' && octet <= 0xFF)
            octet = octet * 10 + (*next++ - '0');
        if (next == start || octet > 0xFF)
            return FALSE;
        parsed.v[index] = octet;
    }
    /* What may follow an address in a URL or a line of text; strchr also finds the NUL. */
    if (strchr("/: \t\r\n", *next) == NULL)
        return FALSE;
    memcpy(address, &parsed, sizeof parsed);
    return TRUE;
}

void IPAddressToString(IP_ADDR address, char *text)
{
    for (int index = 0; index < OCTETS; index++) {
        if (index > 0)
            *text++ = '.';
        uitoa(address.v[index], (BYTE *)text);
        text += strlen(text);
    }
}
