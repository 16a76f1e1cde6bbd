#include "taskFlyport.h"

#define LED p4

// Runs inside the alarm's interrupt.
static void OnAlarm()
{
    IOPut(LED, toggle);
}

void FlyportTask()
{
    struct tm now = {0};
    char line[32];

    now.tm_year = 2028 - 1900;
    now.tm_mon = FEBRUARY;
    now.tm_mday = 28;
    now.tm_wday = MONDAY;
    now.tm_hour = 23;
    now.tm_min = 59;
    now.tm_sec = 58;

    IOInit(LED, out);
    RTCCSet(&now); // The clock needs services.rtcc, which is on in flyport.json.
    RTCCAlarmConf(&now, REPEAT_INFINITE, EVERY_SEC, OnAlarm);
    RTCCAlarmSet(on);

    while (1) {
        if (RTCCAlarmStat()) {
            RTCCGet(&now);
            sprintf(line, "%d-%02d-%02d %02d:%02d:%02d\r\n", now.tm_year + 1900, now.tm_mon + 1,
                    now.tm_mday, now.tm_hour, now.tm_min, now.tm_sec);
            UARTWrite(1, line);
        }
        vTaskDelay(5);
    }
}
