#include <errno.h>
#include <stdint.h>
#include <time.h>
#include "libc/platform.h"
#include "calendar.h"

#define SECONDS_PER_DAY INT32_C(86400)
#define EPOCH_YEAR 1970
#define EPOCH_WEEKDAY 4
/* A 32-bit time_t reaches this many days either side of the epoch, the last only in part. */
#define MAX_DAYS 24856

clock_t clock(void)
{
    return __libc_clock_ms();
}

time_t time(time_t *result)
{
    time_t now = __libc_clock_ms() / CLOCKS_PER_SEC;
    if (result)
        *result = now;
    return now;
}

int timespec_get(struct timespec *result, int base)
{
    if (base != TIME_UTC)
        return 0;
    clock_t now = __libc_clock_ms();
    result->tv_sec = now / CLOCKS_PER_SEC;
    result->tv_nsec = now % CLOCKS_PER_SEC * (1000000000 / CLOCKS_PER_SEC);
    return base;
}

double difftime(time_t end, time_t start)
{
    return end >= start ? (double)((uint32_t)end - start) : -(double)((uint32_t)start - end);
}

/* Rounds down, and leaves a remainder that is never negative. */
static int32_t take_multiples(int32_t *value, int32_t unit)
{
    int32_t count = *value / unit;
    *value -= count * unit;
    if (*value < 0) {
        *value += unit;
        count--;
    }
    return count;
}

static int days_before_month(int year, int month)
{
    static const int16_t days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return days[month] + (month >= 2 ? days_in_year(year) - 365 : 0);
}

static int leap_days_before(int year)
{
    year--;
    return year / 4 - year / 100 + year / 400;
}

static int32_t days_before_year(int year)
{
    return (year - EPOCH_YEAR) * INT32_C(365) + leap_days_before(year) -
           leap_days_before(EPOCH_YEAR);
}

static struct tm *break_down(int32_t seconds, struct tm *date)
{
    int days = take_multiples(&seconds, SECONDS_PER_DAY);
    int minutes = take_multiples(&seconds, 60);
    date->tm_hour = minutes / 60;
    date->tm_min = minutes % 60;
    date->tm_sec = seconds;
    date->tm_wday = (days % 7 + 7 + EPOCH_WEEKDAY) % 7;
    date->tm_isdst = 0;

    int year = EPOCH_YEAR + days / 365;
    while (days_before_year(year) > days)
        year--;
    date->tm_year = year - BASE_YEAR;
    date->tm_yday = days - days_before_year(year);
    date->tm_mon = 11;
    while (days_before_month(year, date->tm_mon) > date->tm_yday)
        date->tm_mon--;
    date->tm_mday = date->tm_yday - days_before_month(year, date->tm_mon) + 1;
    return date;
}

struct tm *gmtime_r(const time_t *moment, struct tm *date)
{
    return break_down(*moment, date);
}
struct tm *localtime_r(const time_t *moment, struct tm *date) __attribute__((alias("gmtime_r")));

struct tm *gmtime(const time_t *moment)
{
    static struct tm date;
    return break_down(*moment, &date);
}
struct tm *localtime(const time_t *moment) __attribute__((alias("gmtime")));

time_t mktime(struct tm *date)
{
    int32_t month = date->tm_mon;
    int32_t year = take_multiples(&month, 12) + date->tm_year + BASE_YEAR;
    if (year > 0 && year <= INT16_MAX) {
        int32_t seconds = (date->tm_hour * INT32_C(60) + date->tm_min) * 60 + date->tm_sec;
        int32_t days = take_multiples(&seconds, SECONDS_PER_DAY) + days_before_year(year) +
                       days_before_month(year, month) + date->tm_mday - 1;
        time_t moment = (uint32_t)days * SECONDS_PER_DAY + seconds;
        if (days >= -MAX_DAYS && days < MAX_DAYS && (moment < 0) == (days < 0)) {
            break_down(moment, date);
            return moment;
        }
    }
    errno = ERANGE;
    return -1;
}
time_t timegm(struct tm *date) __attribute__((alias("mktime")));
