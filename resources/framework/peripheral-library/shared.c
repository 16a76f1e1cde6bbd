#include "peripheral-library/shared.h"
#include "libpic30.h"

#define ENABLE_BIT 8
/* The loop around it takes the rest of the 20. */
#define PAUSE_CYCLES 12

void flyportCloseInterrupt(uint8_t irq)
{
    flyportEnableInterrupt(irq, false);
    flyportClearInterrupt(irq);
}

void flyportConfigureInterrupt(uint8_t irq, unsigned int config)
{
    flyportCloseInterrupt(irq);
    flyportSetInterruptPriority(irq, config);
    flyportEnableInterrupt(irq, config & ENABLE_BIT);
}

bool flyportKeepWaiting(unsigned int *turnsLeft)
{
    if (*turnsLeft == 0)
        return false;
    --*turnsLeft;
    __delay32(PAUSE_CYCLES);
    return true;
}

unsigned int flyportItemAt(const void *buffer, bool isWide, unsigned int index)
{
    return isWide ? ((const uint16_t *)buffer)[index] : ((const uint8_t *)buffer)[index];
}

void flyportStoreItem(void *buffer, bool isWide, unsigned int index, unsigned int item)
{
    if (isWide)
        ((uint16_t *)buffer)[index] = item;
    else
        ((uint8_t *)buffer)[index] = item;
}
