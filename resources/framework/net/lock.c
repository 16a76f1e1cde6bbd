#include "net/lock.h"
#include "net/util.h"

#define PAUSE_MS 2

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
    flyportWakeFirst((const void *)&flyportNetPassRequested);
    flyportRestoreInterrupts(level);
}

void flyportNetSleep(uint16_t ms)
{
    CpuLevel level = flyportMaskInterrupts();
    if (!flyportNetPassRequested)
        flyportBlock((const void *)&flyportNetPassRequested, ms);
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

bool flyportWaitWithin(uint16_t since, uint16_t limitMs)
{
    return msSince(since) < limitMs && flyportNetPause();
}
