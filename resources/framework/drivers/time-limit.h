/* Time limits for polling a chip, from Timer1 alone: cheap enough for the innermost loops. */
#ifndef FLYPORT_DRIVERS_TIME_LIMIT_H
#define FLYPORT_DRIVERS_TIME_LIMIT_H

#include "flyport/cpu.h"

typedef uint16_t WaitStart;

static inline WaitStart beginWait(void)
{
    return TMR1;
}

/* Timer1 wraps after 1048 ms, so `ms` is 1000 at most. */
static inline bool hasWaited(WaitStart start, uint16_t ms)
{
    return (uint16_t)(TMR1 - start) > ms * 62 + ms / 2;
}

#endif
