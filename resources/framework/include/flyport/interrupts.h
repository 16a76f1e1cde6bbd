/* Framework internals: interrupts by their IRQ_ number, for drivers of several like units. */
#ifndef FLYPORT_INTERRUPTS_H
#define FLYPORT_INTERRUPTS_H

#include "flyport/cpu.h"
#include "flyport/device-numbers.h"

#define INTERRUPT_HANDLER void __attribute__((interrupt, auto_psv))

void flyportEnableInterrupt(uint8_t irq, bool enabled);
void flyportClearInterrupt(uint8_t irq);
void flyportSetInterruptPriority(uint8_t irq, uint8_t priority);

#endif
