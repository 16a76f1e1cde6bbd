#include "taskFlyport.h"

#define EEPROM 0x50
#define COUNTER_ADDRESS 0x0100

void FlyportTask()
{
    unsigned int starts;
    char line[64];

    I2CInit(LOW_SPEED); // The clock is p1 and the data p3.
    I2CAddrSizeSet(2);  // A 24C64 takes addresses of two bytes.

    I2CReadMulti(EEPROM, COUNTER_ADDRESS, (BYTE *)&starts, sizeof starts, 0);
    starts = starts == 0xFFFF ? 1 : starts + 1; // A new chip holds only ones.
    I2CWriteMulti(EEPROM, COUNTER_ADDRESS, (BYTE *)&starts, sizeof starts);
    if (I2CTimeout()) {
        UARTWrite(1, "The EEPROM does not answer.\r\n");
        return;
    }

    while (!I2CGetDevAck(EEPROM)) // It is silent for the 5 ms that the write takes.
        vTaskDelay(1);

    sprintf(line, "Start number %u. Reset the board to count on.\r\n", starts);
    UARTWrite(1, line);
}
