#ifndef _TIME_H
#define _TIME_H

#include <stddef.h>

#define CLOCKS_PER_SEC 1000L

typedef unsigned long clock_t;
/** Seconds, in 32 bits. Counted from 1970, they reach 2038. */
typedef long time_t;

/** A date and a time of day. */
struct tm {
    int tm_sec;   /**< 0 to 59. */
    int tm_min;   /**< 0 to 59. */
    int tm_hour;  /**< 0 to 23. */
    int tm_mday;  /**< The day of the month, from 1. */
    int tm_mon;   /**< 0 for January to 11. */
    int tm_year;  /**< The year less 1900. */
    int tm_wday;  /**< 0 for Sunday to 6. */
    int tm_yday;  /**< The day of the year, from 0. */
    int tm_isdst; /**< Always 0: there is no summer time. */
};

/** A time in seconds and their fraction. */
struct timespec {
    time_t tv_sec; /**< Whole seconds. */
    long tv_nsec;  /**< Nanoseconds, 0 to 999999999. */
};

/* A macro would break a program for C30 that has this name of its own. */
#ifdef __STDC_VERSION__
/** The only base that timespec_get takes. */
#define TIME_UTC 1
#else
enum { TIME_UTC = 1 };
#endif

/** Milliseconds since the reset. It wraps after 49 days. */
clock_t clock(void);
/**
 * Seconds since the reset, also stored in `*_result` unless that is NULL. This is not the date:
 * SNTPGetUTCSeconds and RTCCGet give that.
 */
time_t time(time_t *_result);
/**
 * As time, to the millisecond.
 * @return `_base`, or 0 if that is not TIME_UTC.
 */
int timespec_get(struct timespec *_result, int _base);

/** The seconds from `_start` to `_end`, to about 7 digits. */
double difftime(time_t _end, time_t _start);
/**
 * Turns a UTC date into seconds since 1970, or gives -1 outside 1901 to 2038. It also brings each
 * field into its range, and sets `tm_wday` and `tm_yday`.
 */
time_t mktime(struct tm *_date);
/** The same as mktime. */
time_t timegm(struct tm *_date);
/** Turns seconds since 1970 into a UTC date. The next call, by any task, overwrites it. */
struct tm *gmtime(const time_t *_moment);
/** As gmtime, into `*_date`. */
struct tm *gmtime_r(const time_t *_moment, struct tm *_date);
/** The same as gmtime: there are no time zones, so add your offset to the seconds. */
struct tm *localtime(const time_t *_moment);
/** The same as gmtime_r. */
struct tm *localtime_r(const time_t *_moment, struct tm *_date);
/** Gives text such as `"Thu Jan  1 00:00:00 1970\n"`, which the next call overwrites. */
char *asctime(const struct tm *_date);
/** As asctime, from seconds since 1970. */
char *ctime(const time_t *_moment);
/**
 * Writes a date by a format such as `"%Y-%m-%d %H:%M:%S"`, with names in English.
 * @return Its length, or 0 if it does not fit `_room` with its NUL.
 */
size_t strftime(char *_text, size_t _room, const char *_format, const struct tm *_date);

#endif
