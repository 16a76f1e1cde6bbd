/* Framework internals: operations that no interrupt can split. See hardware/cpu.s. */
#ifndef FLYPORT_CPU_H
#define FLYPORT_CPU_H

#include <stdbool.h>
#include <stdint.h>
#include "p24FJ256GA106.h"

typedef volatile unsigned int Register;

/* A CPU priority, in the position that it has in SR. */
typedef uint16_t CpuLevel;
#define CPU_LEVEL(priority) ((CpuLevel)((priority) << 5))

/* Holds off every interrupt, and gives the level to restore. Keep such stretches short. */
CpuLevel flyportMaskInterrupts(void);
void flyportRestoreInterrupts(CpuLevel level);

/* One instruction each, so a flag that the hardware or an interrupt sets meanwhile is kept. */
void flyportSetBits(Register *target, uint16_t mask);
void flyportClearBits(Register *target, uint16_t mask);

static inline void flyportWriteBits(Register *target, uint16_t mask, bool set)
{
    if (set)
        flyportSetBits(target, mask);
    else
        flyportClearBits(target, mask);
}

/* Lets code index the registers that follow `first`, which the compiler takes for a lone word. */
static inline Register *flyportRegisterArray(Register *first)
{
    __asm__("" : "+r"(first));
    return first;
}

#endif
