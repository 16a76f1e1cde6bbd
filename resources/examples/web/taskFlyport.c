#include "taskFlyport.h"

// The web server runs by itself. Its pages are in "Web pages", and what they call is in HTTPApp.c.
void FlyportTask()
{
#ifdef FLYPORTETH
    while (!MACLinked)
        vTaskDelay(10);
#else
    WFConnect(WF_DEFAULT);
    while (WFStatus != CONNECTED)
        vTaskDelay(10);
#endif
    UARTWrite(1, "The web server is ready.\r\n");

    while (1)
        vTaskDelay(100);
}
