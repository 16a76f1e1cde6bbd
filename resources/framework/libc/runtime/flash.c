/*
 * What the compiler calls for __prog__ and __psv__ pointers. Such a pointer is an address in
 * program memory, of which each word holds two bytes, or else a plain pointer into RAM with IN_RAM
 * added.
 */
#include <stdint.h>
#include "p24FJ256GA106.h"

#define IN_RAM UINT32_C(0x80000000)
#define PSV_WINDOW 0x8000u

uint8_t __flash_read8(uint32_t address)
{
    if (address & IN_RAM)
        return *(const uint8_t *)(uint16_t)address;
    /* This may be an interrupt, or a program in the middle of table reads of its own. */
    unsigned page = TBLPAG;
    TBLPAG = address >> 16;
    uint8_t value = __builtin_tblrdlb(address);
    TBLPAG = page;
    return value;
}

uint16_t __flash_read16(uint32_t address)
{
    if (address & (IN_RAM | 1))
        return __flash_read8(address) | (uint16_t)__flash_read8(address + 1) << 8;
    unsigned page = TBLPAG;
    TBLPAG = address >> 16;
    uint16_t value = __builtin_tblrdl(address);
    TBLPAG = page;
    return value;
}

void __flash_copy(uint8_t *to, uint32_t from, unsigned length)
{
    while (length-- > 0)
        *to++ = __flash_read8(from++);
}

uint32_t __flash_from_plain(uint16_t pointer)
{
    if (pointer >= PSV_WINDOW)
        return (uint32_t)PSVPAG * PSV_WINDOW + (pointer - PSV_WINDOW);
    return pointer == 0 ? 0 : pointer | IN_RAM;
}

/* No plain pointer reaches what lies outside the window. A trap shows the line of the cast. */
uint16_t __flash_to_plain(uint32_t address)
{
    if (address == 0 || address & IN_RAM)
        return address;
    if (address / PSV_WINDOW != PSVPAG)
        __builtin_trap();
    return address | PSV_WINDOW;
}
