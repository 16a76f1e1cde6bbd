#include "remote.h"
#include "libpic30.h"

int firstCount, secondCount, handlerPriority;
static struct tm when;

void first()
{
    firstCount++;
    handlerPriority = SRbits.IPL;
}

void second()
{
    secondCount++;
}

/* Dates are YYMMDD and times are HHMMSS. */
struct tm *moment(long date, long time, int weekday)
{
    when.tm_year = 100 + date / 10000;
    when.tm_mon = date / 100 % 100 - 1;
    when.tm_mday = date % 100;
    when.tm_hour = time / 10000;
    when.tm_min = time / 100 % 100;
    when.tm_sec = time % 100;
    when.tm_wday = weekday;
    return &when;
}

void readClock(void)
{
    struct tm now;
    now.tm_yday = 77;
    RTCCGet(&now);
    report("date", (now.tm_year - 100) * 10000L + (now.tm_mon + 1) * 100 + now.tm_mday);
    report("time", now.tm_hour * 10000L + now.tm_min * 100 + now.tm_sec);
    report("weekday", now.tm_wday);
    report("untouched", now.tm_yday);
}

/* Holds p4 high for the length of a delay, with nothing to disturb it. */
void pulseFor(int kind, long amount)
{
    SET_CPU_IPL(7);
    _LATF5 = 1;
    if (kind == 0)
        DelayMs(amount);
    else if (kind == 1)
        Delay10us(amount);
    else if (kind == 2)
        __delay32(amount);
    else if (kind == 3)
        __delay_ms(2);
    else
        __delay_us(50);
    _LATF5 = 0;
    SET_CPU_IPL(0);
}

/* The longest step between readings across Timer1's overflow, whose interrupt is held off. */
long longestTickStep(void)
{
    DWORD last, now, longest = 0;
    SET_CPU_IPL(7);
    TMR1 = 0xFFF0;
    for (last = TickGet(); TMR1 < 0x10 || TMR1 > 0x8000; last = now) {
        now = TickGet();
        if (now - last > longest)
            longest = now - last;
    }
    SET_CPU_IPL(0);
    return longest;
}

static void keepRearming(unsigned ms)
{
    struct tm *time = moment(101, 0, 0);
    portTickType start = xTaskGetTickCount();
    while (xTaskGetTickCount() - start < ms) {
        RTCCAlarmConf(time, REPEAT_INFINITE, EVERY_MIN, NO_ALRM_EVENT);
        RTCCAlarmSet(1);
    }
}
