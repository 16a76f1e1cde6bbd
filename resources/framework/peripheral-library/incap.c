#include "peripheral-library/shared.h"
#include "peripheral_24F/incap.h"

#define FIFO_DEPTH 4

typedef struct {
    union {
        Register control;
        volatile IC1CON1BITS controlBits;
    };
    Register control2, buffer;
} Capture;

#define CAPTURE(n) UNIT(Capture, IC##n##CON1)

/* Turning the unit off empties its buffer, and resets its timer and its count of edges. */
static void start(Capture *unit, unsigned int config1, unsigned int config2)
{
    unit->control = 0;
    unit->control2 = config2;
    unit->control = config1;
}

/* A fast signal fills the buffer while it is read, so the limit is what protects the caller's. */
static bool hasNext(Capture *unit, int index)
{
    return index < FIFO_DEPTH && unit->controlBits.ICBNE;
}

static void readSingle(Capture *unit, unsigned int *buffer)
{
    for (int index = 0; hasNext(unit, index); index++)
        buffer[index] = unit->buffer;
}

static void readPair(Capture *low, Capture *high, unsigned long *buffer)
{
    for (int index = 0; hasNext(low, index); index++)
        buffer[index] = (unsigned long)high->buffer << 16 | low->buffer;
}

#define CONTROL(id, low, high)                                                                     \
    void CloseCapture##id(void)                                                                    \
    {                                                                                              \
        IC##low##CON1bits.ICM = 0;                                                                 \
        IC##high##CON1bits.ICM = 0;                                                                \
        flyportCloseInterrupt(IRQ_IC##low);                                                        \
    }                                                                                              \
    void ConfigIntCapture##id(unsigned int config)                                                 \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_IC##low, config);                                            \
    }

#define SINGLE(n)                                                                                  \
    CONTROL(n, n, n)                                                                               \
    void OpenCapture##n(unsigned int config1, unsigned int config2)                                \
    {                                                                                              \
        start(CAPTURE(n), config1, config2);                                                       \
    }                                                                                              \
    void ReadCapture##n(unsigned int *buffer)                                                      \
    {                                                                                              \
        readSingle(CAPTURE(n), buffer);                                                            \
    }

/* The high unit must be ready before the low one starts. */
#define PAIR(low, high)                                                                            \
    CONTROL(low##high, low, high)                                                                  \
    void OpenCapture##low##high(unsigned int config1, unsigned int config2)                        \
    {                                                                                              \
        IC##low##CON1 = 0;                                                                         \
        start(CAPTURE(high), config1, config2 | IC_CASCADE_ENABLE);                                \
        start(CAPTURE(low), config1, config2 | IC_CASCADE_ENABLE);                                 \
    }                                                                                              \
    void ReadCapture##low##high(unsigned long *buffer)                                             \
    {                                                                                              \
        readPair(CAPTURE(low), CAPTURE(high), buffer);                                             \
    }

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
