/* The real-time clock. A program that calls none of this gets neither it nor its vector. */
#define USE_RTCC_LIB
#include "RTCClib.h"
#include "flyport/interrupts.h"

#define OSCCON_SOSCEN 0x02
#define ALARM_PRIORITY 5
#define CENTURY_IN_TM_YEARS 100
#define LARGEST_COUNT 255
/* RTCSYNC lasts 1 ms, which is fewer polls than these, unless the crystal has stopped. */
#define SYNC_POLLS 2000

/* The words behind RTCVAL and ALRMVAL. Each access steps the pointer down to the next. */
enum { MINUTE_SECOND, WEEKDAY_HOUR, MONTH_DAY, YEAR, WORD_COUNT };

static void (*volatile alarmHandler)(void);
static volatile bool alarmSeen;

static uint16_t toBcd(unsigned int value)
{
    return (value / 10 % 10) << 4 | value % 10;
}

static int fromBcd(uint8_t digits)
{
    return (digits >> 4) * 10 + (digits & 0x0F);
}

static void writeDayAndTime(Register *window, const struct tm *time)
{
    *window = toBcd(time->tm_mon + 1) << 8 | toBcd(time->tm_mday);
    *window = toBcd(time->tm_wday) << 8 | toBcd(time->tm_hour);
    *window = toBcd(time->tm_min) << 8 | toBcd(time->tm_sec);
}

/*
 * Masks interrupts and unlocks the registers, at a moment when the second is not about to roll
 * over: a change then could sound a false alarm.
 */
static CpuLevel beginChange(void)
{
    CpuLevel level = flyportMaskInterrupts();
    for (uint16_t polls = SYNC_POLLS; RCFGCALbits.RTCSYNC && polls != 0; polls--) {
        flyportRestoreInterrupts(level);
        flyportMaskInterrupts();
    }
    __builtin_write_RTCWEN();
    return level;
}

static void endChange(CpuLevel level)
{
    RCFGCALbits.RTCWREN = 0;
    flyportRestoreInterrupts(level);
}

void RTCCSet(struct tm *time)
{
    CpuLevel level = beginChange();
    __builtin_write_OSCCONL((uint8_t)OSCCON | OSCCON_SOSCEN);
    ALCFGRPTbits.ALRMEN = 0;
    RCFGCALbits.RTCEN = 0;
    RCFGCALbits.RTCPTR = YEAR;
    RTCVAL = toBcd(time->tm_year);
    writeDayAndTime(&RTCVAL, time);
    RCFGCALbits.RTCEN = 1;
    endChange(level);
}

static void readClock(uint16_t words[WORD_COUNT])
{
    CpuLevel level = flyportMaskInterrupts();
    RCFGCALbits.RTCPTR = YEAR;
    for (int index = YEAR; index >= 0; index--)
        words[index] = RTCVAL;
    flyportRestoreInterrupts(level);
}

void RTCCGet(struct tm *time)
{
    /* Two equal readings show that the clock did not tick in the middle of one. */
    uint16_t words[WORD_COUNT], again[WORD_COUNT];
    do {
        readClock(words);
        readClock(again);
    } while (memcmp(words, again, sizeof words) != 0);

    time->tm_year = CENTURY_IN_TM_YEARS + fromBcd(words[YEAR]);
    time->tm_mon = fromBcd(words[MONTH_DAY] >> 8) - 1;
    time->tm_mday = fromBcd(words[MONTH_DAY]);
    time->tm_wday = fromBcd(words[WEEKDAY_HOUR] >> 8);
    time->tm_hour = fromBcd(words[WEEKDAY_HOUR]);
    time->tm_min = fromBcd(words[MINUTE_SECOND] >> 8);
    time->tm_sec = fromBcd(words[MINUTE_SECOND]);
}

void RTCCAlarmConf(struct tm *time, int repeats, BYTE mask, void (*handler)())
{
    bool forever = repeats > LARGEST_COUNT;
    CpuLevel level = beginChange();
    ALCFGRPT = 0;
    ALCFGRPTbits.ALRMPTR = MONTH_DAY;
    writeDayAndTime(&ALRMVAL, time);
    ALCFGRPTbits.AMASK = mask;
    ALCFGRPTbits.CHIME = forever;
    ALCFGRPTbits.ARPT = forever ? LARGEST_COUNT : repeats > 1 ? repeats - 1 : 0;
    alarmHandler = handler;
    _RTCIP = ALARM_PRIORITY;
    _RTCIF = 0;
    _RTCIE = 1;
    endChange(level);
}

void RTCCAlarmSet(BYTE armed)
{
    CpuLevel level = beginChange();
    ALCFGRPTbits.ALRMEN = armed != 0;
    endChange(level);
}

BOOL RTCCAlarmStat(void)
{
    if (!alarmSeen)
        return FALSE;
    alarmSeen = false;
    return TRUE;
}

INTERRUPT_HANDLER _RTCCInterrupt(void)
{
    _RTCIF = 0;
    alarmSeen = true;
    void (*handler)(void) = alarmHandler;
    if (handler != NULL)
        handler();
}
