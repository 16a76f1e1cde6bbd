#include "net/lock.h"
#include "net/util.h"

#define PAUSE_MS 2
/* The kernel knows what a task waits for by an address. */
#define WAKE_EVENT ((const void *)&flyportNetPassRequested)

volatile bool flyportNetPassRequested;

void flyportNetLock(void)
{
    vTaskSuspendAll();
}

void flyportNetUnlock(void)
{
    xTaskResumeAll();
}

void flyportNetWake(void)
{
    CpuLevel level = flyportMaskInterrupts();
    flyportNetPassRequested = true;
    flyportWakeFirst(WAKE_EVENT);
    flyportRestoreInterrupts(level);
}

void flyportNetSleep(uint16_t ms)
{
    CpuLevel level = flyportMaskInterrupts();
    if (!flyportNetPassRequested)
        flyportBlock(WAKE_EVENT, ms);
    flyportRestoreInterrupts(level);
}

bool flyportNetPause(void)
{
    CpuLevel level = flyportMaskInterrupts();
    bool canBlock = flyportCanBlock(level);
    if (canBlock)
        flyportBlock(NULL, PAUSE_MS);
    flyportRestoreInterrupts(level);
    return canBlock;
}

bool flyportNetPauseWithin(uint16_t since, uint16_t limitMs)
{
    return msSince(since) < limitMs && flyportNetPause();
}
