/*
 * The 2 MiB flash chip of the Ethernet and Wi-Fi G boards. Addresses wrap at its end. On a board
 * without one, reads give 0xFF and writes do nothing. Not for interrupts.
 */
#ifndef __SPIFLASH_H
#define __SPIFLASH_H

#include "GenericTypeDefs.h"

/** The bytes that are erased together. */
#define SPI_FLASH_SECTOR_SIZE 4096ul
/** The bits of an address that count within its sector. */
#define SPI_FLASH_SECTOR_MASK (SPI_FLASH_SECTOR_SIZE - 1)

/** Sets SPI3 up for the chip and lifts its write protection. The first other call does so too. */
void SPIFlashInit(void);

/**
 * Reads from the flash.
 * @param address Of the first byte.
 * @param bytes Where to put them.
 * @param length How many.
 */
void SPIFlashReadArray(DWORD address, BYTE *bytes, WORD length);

/**
 * Sets where SPIFlashWrite and SPIFlashWriteArray go on. They erase each sector whose first byte
 * they reach, so begin at a multiple of 4096, or where the flash is still erased.
 * @param address Of the next byte.
 */
void SPIFlashBeginWrite(DWORD address);

/**
 * Writes the next byte.
 * @param byte Its value.
 */
void SPIFlashWrite(BYTE byte);

/**
 * Writes the next bytes.
 * @param bytes Their values.
 * @param length How many.
 */
void SPIFlashWriteArray(BYTE *bytes, WORD length);

/**
 * Sets a sector to 0xFF. That takes about 20 ms, for which other tasks wait.
 * @param address Any address in the sector.
 */
void SPIFlashEraseSector(DWORD address);

#endif
