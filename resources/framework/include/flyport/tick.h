/* Framework internals: the Timer1 clock. */
#ifndef FLYPORT_TICK_INTERNAL_H
#define FLYPORT_TICK_INTERNAL_H

#include <stdint.h>

/* Milliseconds since the clock started. Wraps after 49 days, where TickGet does after 19 hours. */
uint32_t flyportMilliseconds(void);

#endif
