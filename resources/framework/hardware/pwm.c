/* PWM on the nine output-compare units. Each counts by itself, on the clock of a timer. */
#include "HWlib.h"
#include "flyport/board.h"
#include "flyport/device-numbers.h"
#include "flyport/timers.h"

#define CHANNEL_COUNT 9
#define MODE_MASK 0x0007
#define MODE_EDGE_ALIGNED_PWM 0x0006
#define CLOCK_SELECT_SHIFT 10
#define SYNCHRONISE_WITH_SELF 0x001F
#define LONGEST_PERIOD 0xFFFFu

typedef struct {
    Register control1, control2, period, highTime, counter;
} OutputCompare;

typedef struct {
    float countsPerSecond;
    Register *timer;
    uint16_t timerControl;
    uint8_t select; /* OCTSEL */
} PwmClock;

/* Fastest first. A channel takes the first clock on which its period fits 16 bits. */
static const PwmClock clocks[] = {
    {TIMER2_HZ, &T2CON, TIMER2_CONTROL, 0},
    {TIMER5_HZ, &T5CON, TIMER5_CONTROL, 3},
    {TIMER3_HZ, &T3CON, TIMER3_CONTROL, 1},
    {TIMER1_HZ, &T1CON, TIMER1_CONTROL, 4},
};
#define SLOWEST_CLOCK (&clocks[sizeof clocks / sizeof *clocks - 1])

static const uint8_t outputs[CHANNEL_COUNT] = {
    REMAP_OUT_OC1, REMAP_OUT_OC2, REMAP_OUT_OC3, REMAP_OUT_OC4, REMAP_OUT_OC5,
    REMAP_OUT_OC6, REMAP_OUT_OC7, REMAP_OUT_OC8, REMAP_OUT_OC9,
};

static OutputCompare *findUnit(BYTE pwm)
{
    if (pwm < 1 || pwm > CHANNEL_COUNT)
        return NULL;
    return (OutputCompare *)flyportRegisterArray(&OC1CON1) + (pwm - 1);
}

static uint16_t clampCounts(float counts, uint16_t least, uint16_t most)
{
    if (counts >= most)
        return most;
    return counts > least ? (uint16_t)counts : least;
}

void PWMInit(BYTE pwm, float frequency, float duty)
{
    OutputCompare *unit = findUnit(pwm);
    if (unit == NULL)
        return;
    const PwmClock *clock = clocks;
    while (clock < SLOWEST_CLOCK && frequency * LONGEST_PERIOD < clock->countsPerSecond)
        clock++;
    uint16_t counts = frequency > 0
                          ? clampCounts(clock->countsPerSecond / frequency, 2, LONGEST_PERIOD)
                          : LONGEST_PERIOD;
    unit->control1 = (uint16_t)clock->select << CLOCK_SELECT_SHIFT;
    unit->control2 = SYNCHRONISE_WITH_SELF;
    unit->period = counts - 1;
    unit->highTime = clampCounts(counts * duty / 100, 0, counts);
    /* Any write to a running timer's control would restart its prescaler. */
    if (*clock->timer != clock->timerControl)
        *clock->timer = clock->timerControl;
}

void PWMOn(BYTE io, BYTE pwm)
{
    OutputCompare *unit = findUnit(pwm);
    const FlyportPin *pin = flyportFindPin(io);
    if (unit != NULL && pin != NULL && flyportRouteOutput(pin->remap, outputs[pwm - 1]))
        flyportSetBits(&unit->control1, MODE_EDGE_ALIGNED_PWM);
}

/* One percent is rounded down first. Programs that drive servos were tuned to these steps. */
void PWMDuty(float duty, BYTE pwm)
{
    OutputCompare *unit = findUnit(pwm);
    if (unit == NULL)
        return;
    uint16_t counts = unit->period + 1;
    uint16_t countsPerPercent = counts / 100;
    unit->highTime = clampCounts(countsPerPercent * duty, 0, counts);
}

void PWMOff(BYTE pwm)
{
    OutputCompare *unit = findUnit(pwm);
    if (unit != NULL)
        flyportClearBits(&unit->control1, MODE_MASK);
}
