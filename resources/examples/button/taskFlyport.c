#include "taskFlyport.h"

#define BUTTON p5
#define LED p4

void FlyportTask()
{
    IOInit(BUTTON, inup); // The pull-up holds the pin high until the button ties it to ground.
    IOInit(LED, out);
    UARTWrite(1, "Press the button on the bench.\r\n");

    while (1) {
        // IOButtonState tells of each change once, and hides the bounce.
        if (IOButtonState(BUTTON) == pressed) {
            IOPut(LED, toggle);
            UARTWrite(1, IOGet(LED) ? "LED on\r\n" : "LED off\r\n");
        }
        vTaskDelay(1);
    }
}
