/* A clock that counts 62500 ticks a second, for measuring time and for timeouts. */
#ifndef __TICK_H
#define __TICK_H

#include "HardwareProfile.h"

typedef DWORD TICK;

#define TICKS_PER_SECOND (GetPeripheralClock() / 256ull)
/** The ticks in a second: `while (TickGet() - start < 2 * TICK_SECOND)`. */
#define TICK_SECOND ((QWORD)TICKS_PER_SECOND)
/** The ticks in a minute. */
#define TICK_MINUTE (TICK_SECOND * 60)
/** The ticks in an hour. */
#define TICK_HOUR (TICK_SECOND * 3600)

/** Starts the clock on Timer1. Start-up does this, and so does the first reading. */
void TickInit(void);

/**
 * Reads the clock. It wraps after 19.1 hours, so compare differences and not the readings.
 * @return Ticks of 16 us.
 */
DWORD TickGet(void);

/**
 * Reads the clock in coarser units, which wrap after 203 days.
 * @return Units of 4.096 ms.
 */
DWORD TickGetDiv256(void);

/**
 * Reads the clock in the coarsest units, which last for 142 years.
 * @return Units of 1.049 s.
 */
DWORD TickGetDiv64K(void);

/**
 * Converts ticks to the nearest millisecond.
 * @param ticks A reading of TickGet, or the difference of two.
 * @return Milliseconds.
 */
DWORD TickConvertToMilliseconds(DWORD ticks);

#endif
