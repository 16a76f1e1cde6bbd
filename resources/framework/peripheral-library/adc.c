#include "peripheral-library/shared.h"
#include "peripheral_24F/adc.h"

#define RESULT_COUNT 16

/* The header's macro of this name is for callers. */
#undef OpenADC10

/* The converter may be set up only while it is off, and sampling may begin only once it is on. */
void OpenADC10(unsigned int config1, unsigned int config2, unsigned int config3,
               unsigned int digital, unsigned int digitalHigh, unsigned int scan,
               unsigned int scanHigh)
{
    AD1CON1 = 0;
    AD1PCFGL = digital;
    AD1PCFGH = digitalHigh;
    AD1CSSL = scan;
    AD1CSSH = scanHigh;
    AD1CON3 = config3;
    AD1CON2 = config2;
    AD1CON1 = config1 & ADC_MODULE_MASK & ADC_SAMP_MASK;
    flyportSetBits(&AD1CON1, config1 & ADC_MODULE_ON);
    flyportSetBits(&AD1CON1, config1 & ADC_SAMP_ON);
}

void CloseADC10(void)
{
    AD1CON1bits.ADON = 0;
    flyportCloseInterrupt(IRQ_ADC1);
}

void ConfigIntADC10(unsigned int config)
{
    flyportConfigureInterrupt(IRQ_ADC1, config);
}

void SetChanADC10(unsigned int channel)
{
    AD1CHS = channel;
}

void ConvertADC10(void)
{
    AD1CON1bits.SAMP = 0;
}

char BusyADC10(void)
{
    return !AD1CON1bits.DONE;
}

unsigned int ReadADC10(unsigned char index)
{
    return flyportRegisterArray(&ADC1BUF0)[index % RESULT_COUNT];
}
