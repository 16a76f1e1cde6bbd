/* Small things that several protocols need. */
#include "net/stack.h"

#define FIRST_EPHEMERAL_PORT 0xC000u
#define PAUSE_MS 2

/* The board has no source of chance but its MAC address and the moments when things happen. */
uint16_t flyportNetRandom(void)
{
    static uint16_t state;
    state += TMR1 + TMR5 + (AppConfig.MyMACAddr.v[4] << 8 | AppConfig.MyMACAddr.v[5]);
    state ^= state << 7;
    state ^= state >> 9;
    state ^= state << 8;
    return state;
}

uint16_t flyportNetEphemeralPort(void)
{
    static uint16_t last;
    last = (last == 0 ? flyportNetRandom() : last + 1) | FIRST_EPHEMERAL_PORT;
    return last;
}

uint16_t flyportParsePort(const char *text)
{
    if (text == NULL)
        return 0;
    while (*text == ' ')
        text++;
    uint32_t port = 0;
    while (*text >= '0' && *text <= '9' && port <= UINT16_MAX)
        port = port * 10 + (*text++ - '0');
    return port <= UINT16_MAX ? port : 0;
}

uint8_t flyportHostNameLength(void)
{
    uint8_t length = 0;
    while (length < HOST_NAME_LENGTH && AppConfig.NetBIOSName[length] > ' ')
        length++;
    return length;
}

bool flyportNetPause(void)
{
    CpuLevel level = flyportMaskInterrupts();
    bool canBlock = flyportCanBlock(level);
    if (canBlock)
        flyportBlock(NULL, PAUSE_MS);
    flyportRestoreInterrupts(level);
    return canBlock;
}

bool flyportWaitWithin(uint16_t since, uint16_t limitMs)
{
    return msSince(since) < limitMs && flyportNetPause();
}
