#include "TCPIP Stack/Delay.h"
#include "flyport/kernel.h"

#define TICKS_PER_DELAY_UNIT 10

portTickType xTaskGetTickCount(void)
{
    CpuLevel level = flyportMaskInterrupts();
    portTickType ticks = flyportTickCount;
    flyportRestoreInterrupts(level);
    return ticks;
}

portTickType xTaskGetTickCountFromISR(void)
{
    return xTaskGetTickCount();
}

/* Called with interrupts masked; restores `level`. */
static void sleepAndRestore(portTickType ticks, CpuLevel level)
{
    if (flyportCanBlock(level)) {
        flyportBlock(NULL, ticks);
        ticks = 0;
    }
    flyportRestoreInterrupts(level);
    while (ticks-- != 0)
        DelayMs(1);
}

void flyportSleep(portTickType ticks)
{
    if (ticks == 0)
        vPortYield();
    else
        sleepAndRestore(ticks, flyportMaskInterrupts());
}

/* The product wraps at 16 bits as it always has, so that programs keep their pace. */
void vTaskDelay(portTickType hundredths)
{
    flyportSleep((uint16_t)hundredths * TICKS_PER_DELAY_UNIT);
}

void vTaskDelayUntil(portTickType *previousWake, portTickType periodMs)
{
    CpuLevel level = flyportMaskInterrupts();
    portTickType elapsed = flyportTickCount - *previousWake;
    *previousWake += periodMs;
    if (elapsed < periodMs) {
        sleepAndRestore(periodMs - elapsed, level);
    } else {
        flyportRestoreInterrupts(level);
        vPortYield();
    }
}
