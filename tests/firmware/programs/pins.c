#include "remote.h"

extern int *LATs[], *TRISs[], *PORTs[], *CNPUs[], *CNPDs[], IOPos[], CNPos[], an[], *AD1CFGL;

int interruptValue;

void _ISR _T4Interrupt(void)
{
    _T4IF = 0;
    interruptValue = ADCVal(1);
}

int measureInInterrupt(void)
{
    _T4IP = 7;
    _T4IE = 1;
    _T4IF = 1;
    Delay10us(1);
    return interruptValue;
}
