#include <time.h>
#include "taskFlyport.h"

// Until the server has answered, the clock counts from start-up, which reads as 1970.
#define YEAR_2001 978307200ul

void FlyportTask()
{
    time_t shown = 0;
    char line[32];

#ifdef FLYPORT_WF
    WFConnect(WF_DEFAULT);
#endif
    while (SNTPGetUTCSeconds() < YEAR_2001) // Needs services.sntp, which is on in flyport.json.
        vTaskDelay(10);

    while (1) {
        time_t now = SNTPGetUTCSeconds();
        if (now != shown) {
            strftime(line, sizeof line, "%Y-%m-%d %H:%M:%S UTC\r\n", gmtime(&now));
            UARTWrite(1, line);
            shown = now;
        }
        vTaskDelay(5);
    }
}
