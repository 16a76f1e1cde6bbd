#include "flyport/interrupts.h"

#define PRIORITY_MASK 7u

void flyportEnableInterrupt(uint8_t irq, bool enabled)
{
    flyportWriteBits(flyportRegisterArray(&IEC0) + irq / 16, 1u << irq % 16, enabled);
}

void flyportClearInterrupt(uint8_t irq)
{
    flyportClearBits(flyportRegisterArray(&IFS0) + irq / 16, 1u << irq % 16);
}

void flyportSetInterruptPriority(uint8_t irq, uint8_t priority)
{
    Register *control = flyportRegisterArray(&IPC0) + irq / 4;
    unsigned int shift = irq % 4 * 4;
    CpuLevel level = flyportMaskInterrupts();
    *control = (*control & ~(PRIORITY_MASK << shift)) | (priority & PRIORITY_MASK) << shift;
    flyportRestoreInterrupts(level);
}
