#include "drivers/enc424j600-bus.h"
#include "flyport/cpu.h"

/* Master mode 2: 8 bits, address and data multiplexed, active-high strobes, two wait states. */
#define BUS_CONTROL 0x0B23
#define BUS_MODE 0x0208
#define BUS_ADDRESS_PINS 0x4001

void flyportEncOpenBus(void)
{
    /* The port is off between accesses, and then these keep PMWR, PMRD and PMALL idle. */
    _LATD4 = 0;
    _TRISD4 = 0;
    _LATD5 = 0;
    _TRISD5 = 0;
    _LATB15 = 0;
    _TRISB15 = 0;
    PMCON = BUS_CONTROL;
    PMMODE = BUS_MODE;
    PMAEN = BUS_ADDRESS_PINS;
}

/* The port ends a cycle by itself after four clocks, whatever the chip does. */
static inline void finishCycle(void)
{
    while (PMMODEbits.BUSY) {
    }
}

static inline void begin(uint16_t address)
{
    PMADDR = address;
    PMCONbits.PMPEN = 1;
}

static inline void end(void)
{
    finishCycle();
    PMCONbits.PMPEN = 0;
}

/* Reading PMDIN1 gives the byte of the cycle before, and starts another unless the port is off. */
uint16_t flyportEncRead(uint16_t reg)
{
    begin(reg);
    (void)PMDIN1;
    finishCycle();
    PMADDR = reg + 1;
    uint8_t low = PMDIN1;
    end();
    return PMDIN1 << 8 | low;
}

void flyportEncWrite(uint16_t reg, uint16_t value)
{
    begin(reg);
    PMDIN1 = value;
    finishCycle();
    PMADDR = reg + 1;
    PMDIN1 = value >> 8;
    end();
}

void flyportEncReadMemory(void *bytes, uint16_t length)
{
    uint8_t *next = bytes;
    begin(ERXDATA);
    (void)PMDIN1;
    while (--length != 0) {
        finishCycle();
        *next++ = PMDIN1;
    }
    end();
    *next = PMDIN1;
}

void flyportEncWriteMemory(const void *bytes, uint16_t length)
{
    const uint8_t *next = bytes;
    begin(EGPDATA);
    do {
        finishCycle();
        PMDIN1 = *next++;
    } while (--length != 0);
    end();
}
