/* The chip's own flash, exact delays, and the port that stdio uses. */
#ifndef __LIBPIC30_H
#define __LIBPIC30_H

/** The UART of printf and scanf: 1 at first. While that port is off they use UART1. */
extern int __C30_UART;

/**
 * Pauses for a number of instruction cycles, of which there are 16 in a microsecond.
 * @param cycles 12 or more; the pause is within 4 cycles of it.
 */
void __delay32(unsigned long cycles);

/** Pauses for that many milliseconds, keeping the CPU busy. */
#define __delay_ms(ms) __delay32((unsigned long)((ms) * 16000ul))
/** Pauses for that many microseconds, keeping the CPU busy. */
#define __delay_us(us) __delay32((unsigned long)((us) * 16ul))

/**
 * An address in program memory; each 24-bit word takes two. The page at 0x2A400 is free for a
 * program's own data. The bootloader erases it at each upload.
 */
typedef unsigned long _prog_addressT;

/** The words that are erased together. */
#define _FLASH_PAGE 512
/** The words that _write_flash16 and _write_flash24 write together. */
#define _FLASH_ROW 64

/** Sets `address` to the place of `object`, a variable with the attribute space(prog). */
#define _init_prog_address(address, object) ((address) = __builtin_tbladdress(&(object)))

/**
 * Erases a page, leaving all its bits 1. The CPU stands still for about 20 ms.
 * @param page Its address, a multiple of 0x400.
 */
void _erase_flash(_prog_addressT page);

/**
 * Writes an erased row, 16 bits to a word.
 * @param row Its address, a multiple of 0x80.
 * @param source _FLASH_ROW values.
 */
void _write_flash16(_prog_addressT row, const int *source);

/**
 * Writes an erased row, 24 bits to a word.
 * @param row Its address, a multiple of 0x80.
 * @param source _FLASH_ROW values.
 */
void _write_flash24(_prog_addressT row, const long *source);

/**
 * Writes 16 bits of an erased word.
 * @param address An even address.
 * @param value What to write.
 */
void _write_flash_word16(_prog_addressT address, int value);

/**
 * Writes all 24 bits of an erased word.
 * @param address An even address.
 * @param value What to write.
 */
void _write_flash_word24(_prog_addressT address, long value);

/**
 * Copies from program memory, two bytes from each word.
 * @param destination Takes the bytes.
 * @param source An even address.
 * @param length How many bytes.
 * @return The address of the next word.
 */
_prog_addressT _memcpy_p2d16(void *destination, _prog_addressT source, unsigned int length);

/**
 * Copies from program memory, three bytes from each word.
 * @param destination Takes the bytes.
 * @param source An even address.
 * @param length How many bytes.
 * @return The address of the next word.
 */
_prog_addressT _memcpy_p2d24(void *destination, _prog_addressT source, unsigned int length);

/**
 * Copies text from program memory, two bytes from each word, up to and with its NUL.
 * @param destination Takes the text.
 * @param source An even address.
 * @param length The most bytes to copy.
 * @return The address of the next word.
 */
_prog_addressT _strncpy_p2d16(char *destination, _prog_addressT source, unsigned int length);

/**
 * Copies text from program memory, three bytes from each word, up to and with its NUL.
 * @param destination Takes the text.
 * @param source An even address.
 * @param length The most bytes to copy.
 * @return The address of the next word.
 */
_prog_addressT _strncpy_p2d24(char *destination, _prog_addressT source, unsigned int length);

#endif
