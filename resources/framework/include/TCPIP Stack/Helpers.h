/* Conversions between numbers, addresses and text. */
#ifndef __HELPERS_H
#define __HELPERS_H

#include "HardwareProfile.h"

/** An IPv4 address. `v[0]` is the first of its four numbers. */
typedef DWORD_VAL IP_ADDR;

/**
 * Writes a 16-bit number in decimal.
 * @param value The number.
 * @param text Takes up to 5 digits and a NUL.
 */
void uitoa(WORD value, BYTE *text);

/**
 * Writes a 32-bit number in decimal.
 * @param value The number.
 * @param text Takes up to 10 digits and a NUL.
 */
void ultoa(DWORD value, BYTE *text);

/**
 * Reads two hexadecimal digits, in either case.
 * @param digits The high digit in `v[1]` and the low one in `v[0]`.
 * @return Their value.
 */
BYTE hexatob(WORD_VAL digits);

/**
 * Gives the first hexadecimal digit of a byte.
 * @param value The byte.
 * @return '0' to '9' or 'A' to 'F'.
 */
BYTE btohexa_high(BYTE value);

/**
 * Gives the second hexadecimal digit of a byte.
 * @param value The byte.
 * @return '0' to '9' or 'A' to 'F'.
 */
BYTE btohexa_low(BYTE value);

/**
 * Converts 16 bits between the CPU's byte order and the network's.
 * @param value The number.
 * @return It, with its bytes swapped.
 */
WORD swaps(WORD value);

/**
 * Converts 32 bits between the CPU's byte order and the network's.
 * @param value The number.
 * @return It, with its bytes reversed.
 */
DWORD swapl(DWORD value);

/**
 * Reads an address such as "192.168.1.115".
 * @param text Ends after the address, or goes on with '/', ':' or white space.
 * @param address Takes the result; unchanged on failure.
 * @return TRUE if the text is an address.
 */
BOOL StringToIPAddress(BYTE *text, IP_ADDR *address);

/**
 * Writes an address as dotted text.
 * @param address The address.
 * @param text Takes up to 16 bytes, with the NUL.
 */
void IPAddressToString(IP_ADDR address, char *text);

#endif
