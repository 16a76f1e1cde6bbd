/* Framework internals: how the timers run. PWM borrows the clocks of the two that keep time. */
#ifndef FLYPORT_TIMERS_H
#define FLYPORT_TIMERS_H

#define TIMER_ON 0x8000
#define TIMER_DIVIDE_BY_8 0x0010
#define TIMER_DIVIDE_BY_64 0x0020
#define TIMER_DIVIDE_BY_256 0x0030

/* TickGet */
#define TIMER1_CONTROL (TIMER_ON | TIMER_DIVIDE_BY_256)
#define TIMER1_HZ 62500ul
#define TIMER2_CONTROL TIMER_ON
#define TIMER2_HZ 16000000ul
#define TIMER3_CONTROL (TIMER_ON | TIMER_DIVIDE_BY_64)
#define TIMER3_HZ 250000ul
/* The kernel's tick */
#define TIMER5_CONTROL (TIMER_ON | TIMER_DIVIDE_BY_8)
#define TIMER5_HZ 2000000ul

#endif
