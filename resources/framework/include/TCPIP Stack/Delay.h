/* Short pauses that keep the CPU busy. */
#ifndef __DELAY_H
#define __DELAY_H

#include "HardwareProfile.h"

/**
 * Pauses by counting cycles. Time that other tasks and interrupts take is added, so prefer
 * vTaskDelay for long pauses. Works in interrupts.
 * @param ms Milliseconds.
 */
void DelayMs(WORD ms);

/**
 * Pauses by counting cycles, as DelayMs does.
 * @param count Units of 10 us.
 */
void Delay10us(DWORD count);

#endif
