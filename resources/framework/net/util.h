/* Small helpers for all network code. */
#ifndef FLYPORT_NET_UTIL_H
#define FLYPORT_NET_UTIL_H

#include "flyport/kernel.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Converts between the CPU's byte order and the network's. Protocol headers use the network's. */
static inline uint16_t swap16(uint16_t value)
{
    return value << 8 | value >> 8;
}

static inline uint16_t min16(uint16_t a, uint16_t b)
{
    return a < b ? a : b;
}

/* A clock for times of under a minute. It is one word, so an interrupt cannot split a read. */
static inline uint16_t nowMs(void)
{
    return *(volatile uint16_t *)&flyportTickCount;
}

static inline uint16_t msSince(uint16_t time)
{
    return nowMs() - time;
}

#endif
