/* A 48-bit clock of 16 us ticks: Timer1 and a count of its overflows. */
#include "TCPIP Stack/Tick.h"
#include "flyport/interrupts.h"
#include "flyport/tick.h"
#include "flyport/timers.h"

#define TICK_PRIORITY 2
/* 125 ticks are exactly 2 ms. */
#define TICKS_PER_2_MS 125

static volatile uint32_t overflows;
static bool started;

typedef struct {
    uint16_t low;
    uint32_t high;
} Ticks;

INTERRUPT_HANDLER _T1Interrupt(void)
{
    CpuLevel level = flyportMaskInterrupts();
    _T1IF = 0;
    overflows++;
    flyportRestoreInterrupts(level);
}

void TickInit(void)
{
    if (started)
        return;
    started = true;
    PR1 = 0xFFFF;
    _T1IP = TICK_PRIORITY;
    _T1IF = 0;
    _T1IE = 1;
    T1CON = TIMER1_CONTROL;
}

static Ticks now(void)
{
    TickInit();
    CpuLevel level = flyportMaskInterrupts();
    Ticks ticks = {TMR1, overflows};
    /* The interrupt may be waiting: here, or for the caller, if that is another interrupt. */
    if (_T1IF && ticks.low < 0x8000)
        ticks.high++;
    flyportRestoreInterrupts(level);
    return ticks;
}

DWORD TickGet(void)
{
    Ticks ticks = now();
    return ticks.high << 16 | ticks.low;
}

DWORD TickGetDiv256(void)
{
    Ticks ticks = now();
    return ticks.high << 8 | ticks.low >> 8;
}

DWORD TickGetDiv64K(void)
{
    return now().high;
}

DWORD TickConvertToMilliseconds(DWORD ticks)
{
    uint16_t rest = ticks % TICKS_PER_2_MS;
    return ticks / TICKS_PER_2_MS * 2 + (rest * 2 + TICKS_PER_2_MS / 2) / TICKS_PER_2_MS;
}

/* A long division in two steps, so that the 64-bit routines are not linked. */
uint32_t flyportMilliseconds(void)
{
    Ticks ticks = now();
    uint32_t rest = (ticks.high % TICKS_PER_2_MS) << 16 | ticks.low;
    return ((ticks.high / TICKS_PER_2_MS) << 17) + rest * 2 / TICKS_PER_2_MS;
}
