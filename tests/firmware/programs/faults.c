#include "remote.h"

static int descend(int depth)
{
    volatile int locals[8];
    locals[0] = depth;
    return descend(depth + 1) + locals[0];
}

static void overrun(void *unused)
{
    descend(0);
}

void overrunOwnStack(void)
{
    descend(0);
}

void overrunOtherStack(void)
{
    xTaskCreate(overrun, "greedy", configMINIMAL_STACK_SIZE, NULL, 2, NULL);
}

int divideByZero(int zero)
{
    return 100 / zero;
}

int readOddAddress(int address)
{
    return *(volatile int *)address;
}

void raiseUnhandledInterrupt(void)
{
    _OC3IE = 1;
    _OC3IF = 1;
}

void failOscillator(void)
{
    INTCON1bits.OSCFAIL = 1;
}
