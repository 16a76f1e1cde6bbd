/* Reading and writing the PIC's own flash, as libpic30.h declares it. */
#include "flyport/cpu.h"
#include "libpic30.h"

#define NVM_ERASE_PAGE 0x4042
#define NVM_WRITE_ROW 0x4001
#define NVM_WRITE_WORD 0x4003
#define ADDRESSES_PER_WORD 2
/* An instruction that does nothing, should it ever be run. */
#define UPPER_BYTE_OF_16_BITS 0xFF0000ul

static uint32_t readWord(_prog_addressT address)
{
    unsigned int page = TBLPAG;
    TBLPAG = address >> 16;
    uint16_t low = __builtin_tblrdl((uint16_t)address);
    uint16_t high = __builtin_tblrdh((uint16_t)address);
    TBLPAG = page;
    return (uint32_t)high << 16 | low;
}

static void loadLatch(_prog_addressT address, uint32_t word)
{
    unsigned int page = TBLPAG;
    TBLPAG = address >> 16;
    __builtin_tblwtl((uint16_t)address, (uint16_t)word);
    __builtin_tblwth((uint16_t)address, (uint16_t)(word >> 16));
    TBLPAG = page;
}

/* The latches are shared, so nothing else may run between here and `finish`. */
static CpuLevel begin(uint16_t operation)
{
    CpuLevel level = flyportMaskInterrupts();
    NVMCON = operation;
    return level;
}

static void finish(CpuLevel level)
{
    __builtin_write_NVM();
    while (NVMCONbits.WR) {
    }
    NVMCONbits.WREN = 0;
    flyportRestoreInterrupts(level);
}

void _erase_flash(_prog_addressT page)
{
    CpuLevel level = begin(NVM_ERASE_PAGE);
    loadLatch(page, 0xFFFFFFul);
    finish(level);
}

void _write_flash16(_prog_addressT row, const int *source)
{
    CpuLevel level = begin(NVM_WRITE_ROW);
    for (int index = 0; index < _FLASH_ROW; index++)
        loadLatch(row + index * ADDRESSES_PER_WORD,
                  UPPER_BYTE_OF_16_BITS | (uint16_t)source[index]);
    finish(level);
}

void _write_flash24(_prog_addressT row, const long *source)
{
    CpuLevel level = begin(NVM_WRITE_ROW);
    for (int index = 0; index < _FLASH_ROW; index++)
        loadLatch(row + index * ADDRESSES_PER_WORD, source[index]);
    finish(level);
}

void _write_flash_word24(_prog_addressT address, long value)
{
    CpuLevel level = begin(NVM_WRITE_WORD);
    loadLatch(address, value);
    finish(level);
}

void _write_flash_word16(_prog_addressT address, int value)
{
    _write_flash_word24(address, UPPER_BYTE_OF_16_BITS | (uint16_t)value);
}

static _prog_addressT copy(char *destination, _prog_addressT source, unsigned int length,
                           int bytesPerWord, bool isText)
{
    bool ended = false;
    while (length != 0 && !ended) {
        uint32_t word = readWord(source);
        source += ADDRESSES_PER_WORD;
        for (int index = 0; index < bytesPerWord && length != 0 && !ended; index++, length--) {
            ended = isText && (char)word == '\0';
            *destination++ = word;
            word >>= 8;
        }
    }
    return source;
}

_prog_addressT _memcpy_p2d16(void *destination, _prog_addressT source, unsigned int length)
{
    return copy(destination, source, length, 2, false);
}

_prog_addressT _memcpy_p2d24(void *destination, _prog_addressT source, unsigned int length)
{
    return copy(destination, source, length, 3, false);
}

_prog_addressT _strncpy_p2d16(char *destination, _prog_addressT source, unsigned int length)
{
    return copy(destination, source, length, 2, true);
}

_prog_addressT _strncpy_p2d24(char *destination, _prog_addressT source, unsigned int length)
{
    return copy(destination, source, length, 3, true);
}
