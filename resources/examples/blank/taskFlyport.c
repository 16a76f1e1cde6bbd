#include "taskFlyport.h"

void FlyportTask()
{
    // Set things up here. This part runs once.

    while (1) {
        // This part runs again and again.

        vTaskDelay(1); // Sleeps in units of 10 ms.
    }
}
