/*
 * The Internet checksum (RFC 1071): a ones' complement sum, kept in network byte order. A header
 * stores the complement of the sum.
 */
#ifndef FLYPORT_NET_CHECKSUM_H
#define FLYPORT_NET_CHECKSUM_H

#include "net/driver.h"

/* The sum of an undamaged packet, its checksum field included. */
#define SUM_VALID 0xFFFF

/* Each adds more bytes to `sum`. `words` must be at an even address. */
uint16_t flyportSumInRam(uint16_t sum, const void *words, uint16_t length);
uint16_t flyportSumInChip(uint16_t sum, NetArea area, uint16_t offset, uint16_t length);

#endif
