#include "taskFlyport.h"

#define BUTTON p5

static char *volatile wokenBy;

static void OnPress()
{
    wokenBy = "the button";
}

static void OnAlarm()
{
    wokenBy = "the alarm";
}

void FlyportTask()
{
    struct tm start = {0};

    IOInit(BUTTON, inup);
    IOInit(BUTTON, EXT_INT2);
    INTInit(2, OnPress, intFalling);
    INTEnable(2);

    // The real-time clock has a crystal of its own, so it keeps going while the CPU sleeps.
    start.tm_year = 2000 - 1900;
    start.tm_mday = 1;
    RTCCSet(&start);
    RTCCAlarmConf(&start, REPEAT_INFINITE, EVERY_TEN_SEC, OnAlarm);
    RTCCAlarmSet(on);

    while (1) {
        WFConnect(WF_DEFAULT);
        // Wait for a link, and for an address if DHCP is on.
        while (!MACLinked || AppConfig.Flags.bInConfigMode)
            vTaskDelay(10);
        UARTWrite(1, "Online. This is the time to send a reading.\r\n");
        vTaskDelay(100);

        WFHibernate();
        UARTWrite(1, "Hibernating: the radio is off and the program goes on.\r\n");
        vTaskDelay(100);

        UARTWrite(1, "Sleeping until the button or the alarm.\r\n");
        WFSleep();
        printf("Woken by %s.\r\n", wokenBy);

        WFOn();
    }
}
