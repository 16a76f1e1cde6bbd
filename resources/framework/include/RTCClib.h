/*
 * The real-time clock and calendar, with its alarm. Turn `services.rtcc` on to use it. While that
 * is off these names are free, for programs that drive the clock themselves.
 */
#ifndef __RTCCLIB_H
#define __RTCCLIB_H

#include "HWlib.h"

#ifdef USE_RTCC_LIB

#include <time.h>

/* How often the alarm rings. The parts of its time below that interval must match. */
#define EVERY_HALF_SEC 0
#define EVERY_SEC 1
#define EVERY_TEN_SEC 2
#define EVERY_MIN 3
#define EVERY_TEN_MIN 4
#define EVERY_HOUR 5
#define EVERY_DAY 6
#define EVERY_WEEK 7
#define EVERY_MONTH 8
#define EVERY_YEAR 9

#define REPEAT_NO 0
#define REPEAT_INFINITE 256
#define NO_ALRM_EVENT NULL

#define SUNDAY 0
#define MONDAY 1
#define TUESDAY 2
#define WEDNESDAY 3
#define THURSDAY 4
/** The original framework's spelling of THURSDAY. */
#define THURSADY 4
#define FRIDAY 5
#define SATURDAY 6

#define JANUARY 0
#define FEBRUARY 1
#define MARCH 2
#define APRIL 3
#define MAY 4
#define JUNE 5
#define JULY 6
#define AUGUST 7
#define SEPTEMBER 8
#define OCTOBER 9
#define NOVEMBER 10
#define DECEMBER 11

/**
 * Sets and starts the clock, and disarms the alarm.
 * @param time Its tm_year (100 to 199, for 2000 to 2099), tm_mon (0 to 11), tm_mday, tm_wday,
 * tm_hour, tm_min and tm_sec. The weekday is not checked against the date.
 */
void RTCCSet(struct tm *time);

/**
 * Reads the clock.
 * @param time Takes the seven fields that RTCCSet uses; the others stay as they are.
 */
void RTCCGet(struct tm *time);

/**
 * Prepares the alarm. It stays disarmed until RTCCAlarmSet.
 * @param time When to ring. The year is not used.
 * @param repeats How many times to ring: REPEAT_NO for once, up to 255, or REPEAT_INFINITE.
 * @param mask How often: EVERY_HALF_SEC to EVERY_YEAR.
 * @param handler Runs inside an interrupt at each ring; or NO_ALRM_EVENT.
 */
void RTCCAlarmConf(struct tm *time, int repeats, BYTE mask, void (*handler)());

/**
 * Arms or disarms the alarm. It also wakes the board from sleep.
 * @param armed `on` or `off`.
 */
void RTCCAlarmSet(BYTE armed);

/**
 * Tells whether the alarm has rung since the last call.
 * @return TRUE once after one or more rings.
 */
BOOL RTCCAlarmStat();

#endif
#endif
