#include "taskFlyport.h"

#define BUTTON p5
#define LED p4

static volatile unsigned int presses;

// Runs inside the interrupt, so it does little and waits for nothing.
static void OnPress()
{
    presses++;
    IOPut(LED, toggle);
}

void FlyportTask()
{
    char line[40];

    IOInit(LED, out);
    IOInit(BUTTON, inup);
    IOInit(BUTTON, EXT_INT2);
    INTInit(2, OnPress, intFalling);
    INTEnable(2);

    while (1) {
        sprintf(line, "Presses: %u. Going to sleep.\r\n", presses);
        UARTWrite(1, line);
        vTaskDelay(1); // Sleep stops the UART's clock, so let the last characters leave.
        Sleep();
    }
}
