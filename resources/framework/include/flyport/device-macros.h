/* The macros that come with the device header. */
#ifndef FLYPORT_DEVICE_MACROS_H
#define FLYPORT_DEVICE_MACROS_H

#include "flyport/configuration-words.h"

/** Does nothing for one instruction cycle (62.5 ns). */
#define Nop() __builtin_nop()
/** Restarts the watchdog's count. */
#define ClrWdt() __builtin_clrwdt()
/** Stops the oscillator until a pin's interrupt, the RTCC alarm or the watchdog wakes the CPU. */
#define Sleep() __extension__({ __asm__ volatile("pwrsav #0" ::: "memory"); })
/** Stops the CPU until the next interrupt. Timers and serial ports keep running. */
#define Idle() __extension__({ __asm__ volatile("pwrsav #1" ::: "memory"); })

/** Sets the CPU's priority, 0 to 7. Interrupts of that priority or lower then wait. */
#define SET_CPU_IPL(priority) ((void)(SRbits.IPL = (priority)))
/** Stores the CPU's priority in the variable `saved`, then sets it. */
#define SET_AND_SAVE_CPU_IPL(saved, priority) ((saved) = SRbits.IPL, SET_CPU_IPL(priority))
/** Brings back a priority that SET_AND_SAVE_CPU_IPL stored. */
#define RESTORE_CPU_IPL(saved) SET_CPU_IPL(saved)

/** Marks an interrupt handler: `void _ISR _T4Interrupt(void)`. */
#define _ISR __attribute__((interrupt))
#define _ISRFAST __attribute__((interrupt, shadow))
/** Marks a variable that start-up leaves alone, so that it survives a reset. */
#define _PERSISTENT __attribute__((persistent))
#define _NEAR __attribute__((near))
#define _BSS(alignment) __attribute__((aligned(alignment)))
#define _DATA(alignment) __attribute__((aligned(alignment)))

#endif
