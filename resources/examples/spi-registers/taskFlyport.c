#include "taskFlyport.h"

#define SELECT p14

static BYTE Exchange(BYTE sent)
{
    SPI2BUF = sent;
    while (!SPI2STATbits.SPIRBF)
        ;
    return SPI2BUF;
}

void FlyportTask()
{
    BYTE count = 0;
    char line[32];

    IOInit(p8, SPICLKOUT);
    IOInit(p10, SPI_OUT);
    IOInit(p12, SPI_IN);
    IOPut(SELECT, on);
    IOInit(SELECT, out);

    SPI2CON1 = 0;           // The slowest clock, 16 MHz / 64 / 8, is easy to find in the trace.
    SPI2CON1bits.MSTEN = 1; // Master.
    SPI2CON1bits.CKE = 1;   // Mode 0: data is valid at the clock's rising edge.
    SPI2STATbits.SPIEN = 1;

    while (1) {
        BYTE received;

        IOPut(SELECT, off);
        received = Exchange(++count);
        IOPut(SELECT, on);

        sprintf(line, "Sent %02X, received %02X\r\n", count, received);
        UARTWrite(1, line);
        vTaskDelay(50);
    }
}
