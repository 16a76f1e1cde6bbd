/* What runs before FlyportTask. A project that defines main() replaces all of this. */
#include "flyport/kernel.h"
#include "flyport/network.h"
#include "flyport/project.h"
#include "flyport/uart.h"
#include "taskFlyport.h"

/*
 * About twice what the original framework gave. There, a task that overran its stack ran on into
 * free memory, and programs with large local buffers came to rely on it.
 */
#define USER_STACK_WORDS 1024
#define USER_PRIORITY 1

xTaskHandle hFlyTask;

/* Not from the kernel's heap, so that the linker counts it when it checks that the RAM suffices. */
static TASK_MEMORY(USER_STACK_WORDS) userTask;

static void runUserTask(void *unused)
{
    (void)unused;
    FlyportTask();
    hFlyTask = NULL;
}

void flyportStartUserTask(void)
{
    hFlyTask = &userTask.task;
    flyportStartTask(&userTask.task, sizeof userTask, runUserTask, "FLY", NULL, USER_PRIORITY);
}

int main(void)
{
    HWInit(HWDEFAULT);
    flyportApplyPinPlan();
    if (flyportDebugBaud != 0) {
        UARTInit(PROGRAMMER_UART, flyportDebugBaud);
        UARTOn(PROGRAMMER_UART);
        _dbgwrite("Flyport starting...");
    }
    TickInit();
    flyportStartNetworkTask();
    vTaskStartScheduler();
    return 0;
}
