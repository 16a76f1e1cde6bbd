#include "taskFlyport.h"

#define SENSOR 0x48
#define TEMPERATURE_REGISTER 0
#define LED p4

void FlyportTask()
{
    BYTE bytes[2];
    char line[24];

    IOInit(LED, out);
    I2CInit(LOW_SPEED); // The clock is p1 and the data p3.

    while (1) {
        I2CReadMulti(SENSOR, TEMPERATURE_REGISTER, bytes, 2, 0);
        if (I2CTimeout()) {
            UARTWrite(1, "The sensor does not answer.\r\n");
        } else {
            float celsius = (signed char)bytes[0] + bytes[1] / 256.0; // Degrees, then a fraction.
            IOPut(LED, celsius > 30 ? on : off);
            sprintf(line, "%.1f C\r\n", celsius);
            UARTWrite(1, line);
        }
        vTaskDelay(50);
    }
}
