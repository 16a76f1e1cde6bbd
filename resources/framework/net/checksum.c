#include "net/checksum.h"
#include "net/link.h"

#define SUM_CHUNK_BYTES 48

static uint16_t add(uint16_t sum, uint16_t word)
{
    sum += word;
    return sum < word ? sum + 1 : sum;
}

uint16_t flyportSumInRam(uint16_t sum, const void *words, uint16_t length)
{
    typedef uint16_t __attribute__((may_alias)) Word;
    const Word *next = words;
    for (; length >= 2; length -= 2)
        sum = add(sum, *next++);
    return length != 0 ? add(sum, *(const uint8_t *)next) : sum;
}

uint16_t flyportSumInChip(uint16_t sum, NetArea area, uint16_t offset, uint16_t length)
{
    if (length != 0 && flyportNetDriver->checksum != NULL)
        return add(sum, ~flyportNetDriver->checksum(area, offset, length));
    while (length != 0) {
        uint16_t chunk[SUM_CHUNK_BYTES / 2];
        uint16_t count = min16(length, sizeof chunk);
        flyportChipRead(area, offset, chunk, count);
        sum = flyportSumInRam(sum, chunk, count);
        offset += count;
        length -= count;
    }
    return sum;
}
