/* What runs before FlyportTask. A project that defines main() replaces all of this. */
#include "flyport/kernel.h"
#include "flyport/project.h"
#include "flyport/uart.h"
#include "net/task.h"
#include "taskFlyport.h"

#define USER_PRIORITY 1

xTaskHandle hFlyTask;

static void runUserTask(void *unused)
{
    (void)unused;
    FlyportTask();
    hFlyTask = NULL;
}

static void startUserTask(void)
{
    Task *task = (Task *)flyportUserTaskMemory.bytes;
    hFlyTask = task;
    flyportStartTask(task, flyportUserTaskMemory.size, runUserTask, "FLY", NULL, USER_PRIORITY);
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
    flyportStartNetworkTask(startUserTask);
    vTaskStartScheduler();
    return 0;
}
