#include "INTlib.h"
#include "flyport/interrupts.h"

#define FIRST 2
#define LAST 4

static const uint8_t irqs[] = {IRQ_INT2, IRQ_INT3, IRQ_INT4};
static void (*volatile handlers[LAST - FIRST + 1])(void);

static bool isInterrupt(int number)
{
    return number >= FIRST && number <= LAST;
}

void INTInit(int number, void handler(), BOOL edge)
{
    if (!isInterrupt(number))
        return;
    INTAttach(number, handler);
    flyportWriteBits(&INTCON2, 1u << number, edge != intRising);
    INTPriority(number, low_priority);
}

void INTEnable(int number)
{
    if (!isInterrupt(number))
        return;
    flyportClearInterrupt(irqs[number - FIRST]);
    flyportEnableInterrupt(irqs[number - FIRST], true);
}

void INTDisable(int number)
{
    if (isInterrupt(number))
        flyportEnableInterrupt(irqs[number - FIRST], false);
}

void INTAttach(int number, void handler())
{
    if (isInterrupt(number))
        handlers[number - FIRST] = handler;
}

void INTDetach(int number)
{
    INTAttach(number, NULL);
}

void INTPriority(int number, BYTE priority)
{
    if (isInterrupt(number))
        flyportSetInterruptPriority(irqs[number - FIRST], priority);
}

static void dispatch(int number)
{
    void (*handler)(void) = handlers[number - FIRST];
    if (handler != NULL)
        handler();
}

INTERRUPT_HANDLER _INT2Interrupt(void)
{
    _INT2IF = 0;
    dispatch(2);
}

INTERRUPT_HANDLER _INT3Interrupt(void)
{
    _INT3IF = 0;
    dispatch(3);
}

INTERRUPT_HANDLER _INT4Interrupt(void)
{
    _INT4IF = 0;
    dispatch(4);
}
