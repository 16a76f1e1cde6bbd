#include "peripheral-library/shared.h"
#include "peripheral_24F/ports.h"

void ConfigIntCN(unsigned int config)
{
    flyportConfigureInterrupt(IRQ_CN, config);
}

void CloseIntCN(void)
{
    flyportCloseInterrupt(IRQ_CN);
}

/* A change of edge can set the flag, so it comes while the interrupt is off. */
#define EXTERNAL_INTERRUPT(n)                                                                      \
    void ConfigINT##n(unsigned int config)                                                         \
    {                                                                                              \
        _INT##n##IE = 0;                                                                           \
        flyportWriteBits(&INTCON2, 1 << n, config & FALLING_EDGE_INT);                             \
        flyportConfigureInterrupt(IRQ_INT##n, config);                                             \
    }                                                                                              \
    void CloseINT##n(void)                                                                         \
    {                                                                                              \
        flyportCloseInterrupt(IRQ_INT##n);                                                         \
    }

EXTERNAL_INTERRUPT(0)
EXTERNAL_INTERRUPT(1)
EXTERNAL_INTERRUPT(2)
EXTERNAL_INTERRUPT(3)
EXTERNAL_INTERRUPT(4)
