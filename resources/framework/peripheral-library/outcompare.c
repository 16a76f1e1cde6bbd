#include "peripheral-library/shared.h"
#include "peripheral_24F/outcompare.h"

#define DONE 1
#define WRONG_MODE (-1)

typedef struct {
    Register control, control2, secondary, primary;
} Compare;

#define COMPARE(n) UNIT(Compare, OC##n##CON1)

/* The calls below take a pair of 32 bits as its two units, and a single unit as the same twice. */

static void load(Compare *low, Compare *high, unsigned long primary, unsigned long secondary)
{
    if (high != low) {
        high->primary = primary >> 16;
        high->secondary = secondary >> 16;
    }
    low->primary = primary;
    low->secondary = secondary;
}

/* In a pair the high unit drives the pin and must start first, and the low unit is the one synced.
 */
static void start(Compare *low, Compare *high, unsigned int config1, unsigned int config2,
                  unsigned long secondary, unsigned long primary)
{
    low->control = 0;
    high->control = 0;
    load(low, high, primary, secondary);
    if (high != low) {
        high->control2 = (config2 | OC_CASCADE_ENABLE) & ~OC_TRIGGER_ENABLE;
        config2 |= OC_CASCADE_ENABLE | OC_DIRN_TRIS;
    }
    low->control2 = config2;
    high->control = config1;
    low->control = config1;
}

static char reload(Compare *low, Compare *high, bool forPwm, unsigned long primary,
                   unsigned long secondary)
{
    bool isPwm = (high->control & ~OC_PWM_MODE_MASK) >= OC_PWM_EDGE_ALIGN;
    if (isPwm != forPwm)
        return WRONG_MODE;
    load(low, high, primary, secondary);
    return DONE;
}

static unsigned long valueOf(Compare *low, Compare *high, bool primary)
{
    if (primary)
        return (unsigned long)high->primary << 16 | low->primary;
    return (unsigned long)high->secondary << 16 | low->secondary;
}

#define FUNCTIONS(id, low, high, Count)                                                            \
    void OpenOC##id(unsigned int config1, unsigned int config2, Count secondary, Count primary)    \
    {                                                                                              \
        start(COMPARE(low), COMPARE(high), config1, config2, secondary, primary);                  \
    }                                                                                              \
    void CloseOC##id(void)                                                                         \
    {                                                                                              \
        OC##low##CON1bits.OCM = 0;                                                                 \
        OC##high##CON1bits.OCM = 0;                                                                \
        flyportCloseInterrupt(IRQ_OC##low);                                                        \
    }                                                                                              \
    void ConfigIntOC##id(unsigned int config)                                                      \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_OC##low, config);                                            \
    }                                                                                              \
    char SetDCOC##id##PWM(Count highTime, Count period)                                            \
    {                                                                                              \
        return reload(COMPARE(low), COMPARE(high), true, highTime, period);                        \
    }                                                                                              \
    char SetPulseOC##id(Count pulseStart, Count pulseStop)                                         \
    {                                                                                              \
        return reload(COMPARE(low), COMPARE(high), false, pulseStart, pulseStop);                  \
    }                                                                                              \
    Count ReadDCOC##id##PWM(void)                                                                  \
    {                                                                                              \
        return valueOf(COMPARE(low), COMPARE(high), true);                                         \
    }                                                                                              \
    Count ReadPeriodOC##id##PWM(void)                                                              \
    {                                                                                              \
        return valueOf(COMPARE(low), COMPARE(high), false);                                        \
    }                                                                                              \
    Count ReadRegOC##id(char primary)                                                              \
    {                                                                                              \
        return valueOf(COMPARE(low), COMPARE(high), primary);                                      \
    }

#define SINGLE(n) FUNCTIONS(n, n, n, unsigned int)
#define PAIR(low, high) FUNCTIONS(low##high, low, high, unsigned long)

SINGLE(1)
SINGLE(2)
SINGLE(3)
SINGLE(4)
SINGLE(5)
SINGLE(6)
SINGLE(7)
SINGLE(8)
SINGLE(9)
PAIR(1, 2)
PAIR(3, 4)
PAIR(5, 6)
PAIR(7, 8)
