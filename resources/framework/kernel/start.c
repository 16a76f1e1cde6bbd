/* The 1 ms tick and the idle task. A program that never starts the scheduler has neither. */
#include <string.h>
#include "flyport/heap.h"
#include "flyport/kernel.h"
#include "flyport/timers.h"

void __attribute__((interrupt, no_auto_psv)) _T5Interrupt(void)
{
    _T5IF = 0;
    CpuLevel level = flyportMaskInterrupts();
    flyportTickCount++;
    Task *running = flyportCurrentTask;
    for (Task *task = flyportTasks; task != NULL; task = task->next) {
        if (task->state == TASK_BLOCKED && task->ticksLeft != WAIT_FOREVER &&
            --task->ticksLeft == 0)
            task->state = TASK_READY;
        if (task->state == TASK_READY && task != running && task->priority >= running->priority)
            flyportRequestSwitch();
    }
    flyportRestoreInterrupts(level);
}

/* The caller becomes the idle task and keeps its stack, so main's variables stay valid. */
void vTaskStartScheduler(void)
{
    if (flyportSchedulerStarted)
        return;
    flyportMaskInterrupts();
    strcpy(flyportIdleTask.name, "IDLE");
    flyportIdleTask.stackBase = flyportStackPointer();
    flyportIdleTask.stackLimit = flyportMainStackLimit();
    flyportAppendTask(&flyportIdleTask);
    flyportCurrentTask = &flyportIdleTask;
    flyportSchedulerStarted = true;

    PR5 = TIMER5_HZ / configTICK_RATE_HZ - 1;
    TMR5 = 0;
    T5CON = TIMER5_CONTROL;
    _T5IP = configKERNEL_INTERRUPT_PRIORITY;
    _T5IF = 0;
    _T5IE = 1;
    _SI2C3IP = configKERNEL_INTERRUPT_PRIORITY;
    _SI2C3IE = 1;

    flyportForceSchedulerResume();
    flyportSwitchNow();
    flyportRestoreInterrupts(CPU_LEVEL(0));
    for (;;)
        Idle();
}
