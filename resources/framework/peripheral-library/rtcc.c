#include "peripheral-library/shared.h"
#include "peripheral_24F/Rtcc.h"

#define OSCCON_SOSCEN 0x02
/* RTCVAL and ALRMVAL are windows on the words of an rtccTimeDate. Each access goes on to the next.
 */
#define WORD_COUNT 4
#define YEAR_WORD 0

typedef enum { CLOCK, ALARM } Target;
typedef enum { TIME = 1, DATE = 2 } Parts;

typedef struct {
    CpuLevel level;
    bool wasUnlocked, wasArmed;
} Change;

/* Outside RTCSYNC no carry can come for a millisecond. Most of the wait is with interrupts on. */
static CpuLevel maskBetweenCarries(void)
{
    mRtccWaitSync();
    CpuLevel level = flyportMaskInterrupts();
    mRtccWaitSync();
    return level;
}

/* Unlocks the registers and turns the alarm off, so that half a setting cannot sound it. */
static Change beginChange(void)
{
    CpuLevel level = maskBetweenCarries();
    Change change = {level, RCFGCALbits.RTCWREN, ALCFGRPTbits.ALRMEN};
    __builtin_write_RTCWEN();
    mRtccAlrmDisable();
    return change;
}

static void endChange(Change change)
{
    ALCFGRPTbits.ALRMEN = change.wasArmed;
    if (!change.wasUnlocked)
        mRtccWrOff();
    flyportRestoreInterrupts(change.level);
}

static Register *openWindow(Target target, int word)
{
    if (target == CLOCK) {
        RCFGCALbits.RTCPTR = WORD_COUNT - 1 - word;
        return &RTCVAL;
    }
    ALCFGRPTbits.ALRMPTR = WORD_COUNT - 1 - word;
    return &ALRMVAL;
}

/* The alarm has no year. */
static int firstWord(Target target)
{
    return target == CLOCK ? YEAR_WORD : YEAR_WORD + 1;
}

static rtccTimeDate read(Target target)
{
    rtccTimeDate value = {0};
    CpuLevel level = maskBetweenCarries();
    Register *window = openWindow(target, firstWord(target));
    for (int word = firstWord(target); word < WORD_COUNT; word++)
        value.w[word] = *window;
    flyportRestoreInterrupts(level);
    return value;
}

static bool isBcd(uint8_t digits, uint8_t least, uint8_t most)
{
    return (digits & 0x0F) <= 9 && digits >= least && digits <= most;
}

static bool isValid(Target target, const rtccTimeDate *value, Parts parts)
{
    bool isTime = isBcd(value->f.hour, 0, 0x23) && isBcd(value->f.min, 0, 0x59) &&
                  isBcd(value->f.sec, 0, 0x59);
    bool isDate = isBcd(value->f.mon, 1, 0x12) && isBcd(value->f.mday, 1, 0x31) &&
                  isBcd(value->f.wday, 0, 6) && (target == ALARM || isBcd(value->f.year, 0, 0x99));
    return (isTime || !(parts & TIME)) && (isDate || !(parts & DATE));
}

static rtccTime timeOf(rtccTimeDate value)
{
    return (rtccTime){.f = {0, value.f.sec, value.f.min, value.f.hour}};
}

static rtccDate dateOf(rtccTimeDate value)
{
    return (rtccDate){.f = {value.f.wday, value.f.mday, value.f.mon, value.f.year}};
}

/* What is NULL stays as it is. */
static BOOL write(Target target, const rtccTime *time, const rtccDate *date)
{
    Change change = beginChange();
    rtccTimeDate value = read(target);
    if (time) {
        value.f.hour = time->f.hour;
        value.f.min = time->f.min;
        value.f.sec = time->f.sec;
    }
    if (date) {
        value.f.year = date->f.year;
        value.f.mon = date->f.mon;
        value.f.mday = date->f.mday;
        value.f.wday = date->f.wday;
    }
    bool isAccepted = isValid(target, &value, (time ? TIME : 0) | (date ? DATE : 0));
    if (isAccepted) {
        bool wasOn = mRtccIsOn();
        if (target == CLOCK)
            mRtccOff();
        Register *window = openWindow(target, firstWord(target));
        for (int word = firstWord(target); word < WORD_COUNT; word++)
            *window = value.w[word];
        if (wasOn)
            mRtccOn();
    }
    endChange(change);
    return isAccepted;
}

static BOOL writeBoth(Target target, const rtccTimeDate *value)
{
    rtccTime time = timeOf(*value);
    rtccDate date = dateOf(*value);
    return write(target, &time, &date);
}

/* Only the calls for the clock take `holdInterrupts`, which is always done. */
#define FUNCTIONS(name, target, ...)                                                               \
    void RtccRead##name##Time(rtccTime *result)                                                    \
    {                                                                                              \
        *result = timeOf(read(target));                                                            \
    }                                                                                              \
    void RtccRead##name##Date(rtccDate *result)                                                    \
    {                                                                                              \
        *result = dateOf(read(target));                                                            \
    }                                                                                              \
    void RtccRead##name##TimeDate(rtccTimeDate *result)                                            \
    {                                                                                              \
        *result = read(target);                                                                    \
    }                                                                                              \
    BOOL RtccWrite##name##Time(const rtccTime *value, ##__VA_ARGS__)                               \
    {                                                                                              \
        return write(target, value, NULL);                                                         \
    }                                                                                              \
    BOOL RtccWrite##name##Date(const rtccDate *value, ##__VA_ARGS__)                               \
    {                                                                                              \
        return write(target, NULL, value);                                                         \
    }                                                                                              \
    BOOL RtccWrite##name##TimeDate(const rtccTimeDate *value, ##__VA_ARGS__)                       \
    {                                                                                              \
        return writeBoth(target, value);                                                           \
    }

#define UNUSED __attribute__((unused))

FUNCTIONS(, CLOCK, BOOL holdInterrupts UNUSED)
FUNCTIONS(Alrm, ALARM)

void RtccInitClock(void)
{
    Change change = beginChange();
    __builtin_write_OSCCONL((uint8_t)OSCCON | OSCCON_SOSCEN);
    mRtccOff();
    mRtccSetClockOe(0);
    change.wasUnlocked = false;
    endChange(change);
}

void RtccWrOn(void)
{
    CpuLevel level = flyportMaskInterrupts();
    __builtin_write_RTCWEN();
    flyportRestoreInterrupts(level);
}

/* Changes one field in the way that the chip asks for. */
#define SETTER(prototype, assignment)                                                              \
    void prototype                                                                                 \
    {                                                                                              \
        Change change = beginChange();                                                             \
        assignment;                                                                                \
        endChange(change);                                                                         \
    }

SETTER(RtccSetCalibration(int drift), RCFGCALbits.CAL = drift)
SETTER(RtccSetAlarmRpt(rtccRepeat repeat, BOOL pause UNUSED), ALCFGRPTbits.AMASK = repeat)
SETTER(RtccSetAlarmRptCount(unsigned char count, BOOL pause UNUSED), ALCFGRPTbits.ARPT = count)
SETTER(RtccSetChimeEnable(BOOL enable, BOOL pause UNUSED), ALCFGRPTbits.CHIME = enable != FALSE)
