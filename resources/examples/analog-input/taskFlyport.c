#include "taskFlyport.h"

#define CHANNEL 1 // p23. Channels 2, 3 and 4 are p25, p20 and p18.
#define LED p4

void FlyportTask()
{
    char line[32];

    IOInit(LED, out);

    while (1) {
        int counts = ADCVal(CHANNEL);
        int millivolts = counts * 2; // 1024 steps up to 2.048 V. More than that reads as 1023.

        IOPut(LED, millivolts > 1000 ? on : off);
        sprintf(line, "%d counts, %d mV\r\n", counts, millivolts);
        UARTWrite(1, line);
        vTaskDelay(25);
    }
}
