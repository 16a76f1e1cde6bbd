#include "HWlib.h"
#include "flyport/board.h"
#include "flyport/interrupts.h"

#define AUTO_CONVERT 7
#define AD1CON1_AUTO_CONVERT 0x00E0
#define AD1CON2_EXTERNAL_REFERENCE 0x6000
/* 15 clocks to sample, of 17 cycles each: with the conversion, 29 us. */
#define AD1CON3_TIMING 0x0F10
#define BAND_GAP_INPUTS_OFF 3
/* Many conversions long. It ends the wait if a program has left the converter unable to finish. */
#define POLL_LIMIT 4000

/* ADCVal watches DONE instead, so that it also works inside an interrupt. */
INTERRUPT_HANDLER _ADC1Interrupt(void)
{
    _AD1IF = 0;
}

static bool isChannel(int channel)
{
    return channel >= 1 && channel <= ADC_CHANNEL_COUNT;
}

void ADCAttach(int channel)
{
    if (!isChannel(channel))
        return;
    uint16_t mask = 1u << flyportAdcInputs[channel - 1];
    flyportSetBits(&TRISB, mask);
    flyportClearBits(&AD1PCFGL, mask);
}

void ADCDetach(int channel)
{
    if (isChannel(channel))
        flyportSetBits(&AD1PCFGL, 1u << flyportAdcInputs[channel - 1]);
}

static void configureConverter(void)
{
    AD1CON1 = AD1CON1_AUTO_CONVERT;
    AD1CON2 = AD1CON2_EXTERNAL_REFERENCE;
    AD1CON3 = AD1CON3_TIMING;
    AD1CSSL = 0;
}

void ADCInit(void)
{
    AD1PCFGL = 0xFFFF;
    AD1PCFGH = BAND_GAP_INPUTS_OFF;
    for (int channel = 1; channel <= ADC_CHANNEL_COUNT; channel++)
        ADCAttach(channel);
    configureConverter();
    _AD1IP = 7;
    _AD1IF = 0;
    _AD1IE = 1;
    AD1CON1bits.ADON = 1;
}

int ADCVal(int channel)
{
    if (!isChannel(channel))
        return 0;
    /* Another task or an interrupt would otherwise change the channel halfway. */
    CpuLevel level = flyportMaskInterrupts();
    if (AD1CON1bits.SSRC != AUTO_CONVERT)
        configureConverter();
    AD1CON1bits.ADON = 1;
    AD1CHS = flyportAdcInputs[channel - 1];
    AD1CON1bits.DONE = 0;
    AD1CON1bits.SAMP = 1;
    for (int polls = 0; polls < POLL_LIMIT && !AD1CON1bits.DONE; polls++) {
    }
    int value = ADC1BUF0;
    flyportRestoreInterrupts(level);
    return value;
}
