#include "taskFlyport.h"

// The web server runs by itself. Its pages are in "Web pages", and what they call is in HTTPApp.c.
void FlyportTask()
{
#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT); // Ethernet connects by itself.
#endif
    while (!MACLinked)
        vTaskDelay(10);
    UARTWrite(1, "The web server is ready.\r\n");

    while (1)
        vTaskDelay(100);
}
