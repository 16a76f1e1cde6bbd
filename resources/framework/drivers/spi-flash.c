/* An SST25 flash on SPI3. Tasks share it by suspending the scheduler. */
#include "TCPIP Stack/SPIFlash.h"
#include <string.h>
#include "FreeRTOS.h"
#include "TCPIP Stack/Tick.h"
#include "drivers/spi-flash.h"
#include "drivers/spi.h"
#include "drivers/time-limit.h"
#include "flyport/board.h"
#include "flyport/device-numbers.h"
#include "task.h"

/* Generated. `direction` is NULL on a board without the chip. */
extern const FlyportSpiWiring flyportFlashWiring;
extern const FlyportPin flyportFlashSelect;

/* Master, mode 0, 8 MHz. */
#define SPI_CONTROL 0x013B

enum {
    WRITE_STATUS = 0x01,
    PROGRAM_BYTE = 0x02,
    READ = 0x03,
    WRITE_DISABLE = 0x04,
    READ_STATUS = 0x05,
    WRITE_ENABLE = 0x06,
    ERASE_SECTOR = 0x20,
    ENABLE_WRITE_STATUS = 0x50,
    READ_ID = 0x90,
    PROGRAM_WORDS = 0xAD,
};

#define STATUS_BUSY 0x01
#define BUSY_LIMIT_MS 100
#define ERASED 0xFF
/* Other tasks wait while a chunk is moved, which takes about a millisecond. */
#define CHUNK_BYTES 128

static bool initialised;
static bool programsWords;
uint32_t flyportFlashCursor;

static uint8_t exchange(uint8_t byte)
{
    return exchangeOverSpi(&SPI3STAT, &SPI3BUF, byte);
}

static void begin(uint8_t opcode)
{
    flyportClearBits(flyportFlashSelect.direction + LATCH_OFFSET, flyportFlashSelect.mask);
    exchange(opcode);
}

static void beginAt(uint8_t opcode, uint32_t address)
{
    begin(opcode);
    exchange(address >> 16);
    exchange(address >> 8);
    exchange(address);
}

static void end(void)
{
    flyportSetBits(flyportFlashSelect.direction + LATCH_OFFSET, flyportFlashSelect.mask);
}

static void command(uint8_t opcode)
{
    begin(opcode);
    end();
}

static void waitWhileBusy(void)
{
    WaitStart start = beginWait();
    begin(READ_STATUS);
    while (exchange(0) & STATUS_BUSY && !hasWaited(start, BUSY_LIMIT_MS)) {
    }
    end();
}

/* Smaller members of the family lack PROGRAM_WORDS. All of them take single bytes. */
static bool takesWords(uint8_t device)
{
    return device != 0x43 && device != 0x48 && device != 0x49 && device != 0x4B;
}

void SPIFlashInit(void)
{
    if (flyportFlashSelect.direction == NULL)
        return;
    vTaskSuspendAll();
    TickInit();
    end();
    flyportClearBits(flyportFlashSelect.direction, flyportFlashSelect.mask);
    flyportRouteOutput(flyportFlashWiring.clock, REMAP_OUT_SCK3OUT);
    flyportRouteOutput(flyportFlashWiring.dataOut, REMAP_OUT_SDO3);
    flyportRouteInput(flyportFlashWiring.dataIn, REMAP_IN_SDI3);
    SPI3STAT = 0;
    SPI3CON1 = SPI_CONTROL;
    SPI3CON2 = 0;
    SPI3STATbits.SPIEN = 1;

    /* A reset of the PIC may have come in the middle of an erase. */
    waitWhileBusy();
    beginAt(READ_ID, 0);
    exchange(0);
    programsWords = takesWords(exchange(0));
    end();
    command(WRITE_DISABLE);
    command(ENABLE_WRITE_STATUS);
    begin(WRITE_STATUS);
    exchange(0);
    end();
    initialised = true;
    xTaskResumeAll();
}

static bool isPresent(void)
{
    if (!initialised)
        SPIFlashInit();
    return initialised;
}

void SPIFlashReadArray(DWORD address, BYTE *bytes, WORD length)
{
    if (!isPresent()) {
        memset(bytes, ERASED, length);
        return;
    }
    while (length != 0) {
        uint16_t count = length < CHUNK_BYTES ? length : CHUNK_BYTES;
        vTaskSuspendAll();
        beginAt(READ, address);
        address += count;
        length -= count;
        while (count-- != 0)
            *bytes++ = exchange(0);
        end();
        xTaskResumeAll();
    }
}

void SPIFlashEraseSector(DWORD address)
{
    if (!isPresent())
        return;
    vTaskSuspendAll();
    command(WRITE_ENABLE);
    beginAt(ERASE_SECTOR, address);
    end();
    waitWhileBusy();
    xTaskResumeAll();
}

void SPIFlashBeginWrite(DWORD address)
{
    flyportFlashCursor = address;
}

static void programByte(uint8_t byte)
{
    command(WRITE_ENABLE);
    beginAt(PROGRAM_BYTE, flyportFlashCursor);
    exchange(byte);
    end();
    waitWhileBusy();
}

static void programWords(const uint8_t *bytes, uint16_t length)
{
    command(WRITE_ENABLE);
    for (uint16_t done = 0; done < length; done += 2) {
        if (done == 0)
            beginAt(PROGRAM_WORDS, flyportFlashCursor);
        else
            begin(PROGRAM_WORDS);
        exchange(bytes[done]);
        exchange(bytes[done + 1]);
        end();
        waitWhileBusy();
    }
    command(WRITE_DISABLE);
}

/* Writes no further than the end of a chunk, and so of a sector. Returns the count written. */
static uint16_t writeSome(const uint8_t *bytes, uint16_t length)
{
    if ((flyportFlashCursor & SPI_FLASH_SECTOR_MASK) == 0)
        SPIFlashEraseSector(flyportFlashCursor);
    uint16_t room = CHUNK_BYTES - (uint16_t)flyportFlashCursor % CHUNK_BYTES;
    uint16_t count = (length < room ? length : room) & ~1;
    if (!programsWords || flyportFlashCursor & 1 || count == 0) {
        programByte(*bytes);
        return 1;
    }
    programWords(bytes, count);
    return count;
}

void SPIFlashWriteArray(BYTE *bytes, WORD length)
{
    if (!isPresent())
        return;
    while (length != 0) {
        vTaskSuspendAll();
        uint16_t count = writeSome(bytes, length);
        flyportFlashCursor += count;
        xTaskResumeAll();
        bytes += count;
        length -= count;
    }
}

void SPIFlashWrite(BYTE byte)
{
    SPIFlashWriteArray(&byte, 1);
}
