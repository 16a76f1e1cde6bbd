#include "taskFlyport.h"

#define LED p19 // One of the two LEDs on the module. The other is p21.

void FlyportTask()
{
    unsigned int blinks = 0;
    char line[24];

    IOInit(LED, out);

    while (1) {
        IOPut(LED, on);
        sprintf(line, "Blink %u\r\n", ++blinks);
        UARTWrite(1, line); // UART1 is the programmer's line, which the terminal shows.
        vTaskDelay(50);     // In units of 10 ms: half a second.

        IOPut(LED, off);
        vTaskDelay(50);
    }
}
