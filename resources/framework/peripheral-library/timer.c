#include "peripheral-library/shared.h"
#include "peripheral_24F/timer.h"

#define PAIR_BIT T2_32BIT_MODE_ON

/* The low timer of a pair controls it, and the high one interrupts. */
#define CONTROL(id, low, high)                                                                     \
    void CloseTimer##id(void)                                                                      \
    {                                                                                              \
        T##low##CONbits.TON = 0;                                                                   \
        flyportCloseInterrupt(IRQ_T##high);                                                        \
    }                                                                                              \
    void ConfigIntTimer##id(unsigned int config)                                                   \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_T##high, config);                                            \
    }

/* Options joined by & leave the pair's bit set unless they name it, so it is cleared here. */
#define TIMER(n)                                                                                   \
    CONTROL(n, n, n)                                                                               \
    void OpenTimer##n(unsigned int config, unsigned int period)                                    \
    {                                                                                              \
        T##n##CON = 0;                                                                             \
        TMR##n = 0;                                                                                \
        PR##n = period;                                                                            \
        T##n##CON = config & ~PAIR_BIT;                                                            \
    }                                                                                              \
    unsigned int ReadTimer##n(void)                                                                \
    {                                                                                              \
        return TMR##n;                                                                             \
    }                                                                                              \
    void WriteTimer##n(unsigned int count)                                                         \
    {                                                                                              \
        TMR##n = count;                                                                            \
    }

/* An access to the low word moves the high word through the holding register at the same moment. */
#define PAIR(low, high)                                                                            \
    CONTROL(low##high, low, high)                                                                  \
    void OpenTimer##low##high(unsigned int config, unsigned long period)                           \
    {                                                                                              \
        T##low##CON = PAIR_BIT;                                                                    \
        TMR##high##HLD = 0;                                                                        \
        TMR##low = 0;                                                                              \
        PR##high = period >> 16;                                                                   \
        PR##low = period;                                                                          \
        T##low##CON = config | PAIR_BIT;                                                           \
    }                                                                                              \
    unsigned long ReadTimer##low##high(void)                                                       \
    {                                                                                              \
        unsigned int lowWord = TMR##low;                                                           \
        return (unsigned long)TMR##high##HLD << 16 | lowWord;                                      \
    }                                                                                              \
    void WriteTimer##low##high(unsigned long count)                                                \
    {                                                                                              \
        TMR##high##HLD = count >> 16;                                                              \
        TMR##low = count;                                                                          \
    }

TIMER(1)
TIMER(2)
TIMER(3)
TIMER(4)
TIMER(5)
PAIR(2, 3)
PAIR(4, 5)
