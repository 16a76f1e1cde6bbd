#include <string.h>
#include "flyport/kernel.h"
#include "flyport/uart.h"

/* What context.s pops to resume a task, lowest address first. */
typedef struct {
    uint16_t programCounter;
    uint16_t statusAndProgramPage;
    uint16_t statusInKernel;
    uint16_t w[15];
    uint16_t repeatCount;
    uint16_t tablePage;
    uint16_t constantsPage;
} SavedContext;

/*
 * Added to the depth that a task asks for. Programs chose their depths when an overrun went
 * unnoticed, and seldom counted the saved context and the interrupts that land on the stack.
 */
#define STACK_ALLOWANCE_BYTES 96
#define LARGEST_STACK_WORDS 0x2000

static Task *taskOrCurrent(xTaskHandle handle)
{
    return handle != NULL ? handle : flyportCurrentTask;
}

static uint8_t clampPriority(unsigned int priority)
{
    return priority < configMAX_PRIORITIES ? priority : configMAX_PRIORITIES - 1;
}

static bool exists(const Task *wanted)
{
    for (Task *task = flyportTasks; task != NULL; task = task->next) {
        if (task == wanted)
            return true;
    }
    return false;
}

/* Some task must always be ready, so programs cannot get at the idle task. */
static bool canChange(const Task *task)
{
    return task != &flyportIdleTask && exists(task);
}

void flyportStartTask(Task *task, size_t bytes, pdTASK_CODE code, const char *name, void *parameter,
                      unsigned int priority)
{
    SavedContext *context = (SavedContext *)(task + 1);
    memset(task, STACK_FILL, bytes);
    memset(task, 0, sizeof *task + sizeof *context);
    context->programCounter = (uint16_t)flyportTaskEntry;
    context->statusInKernel = KERNEL_LEVEL;
    context->w[0] = (uint16_t)parameter;
    context->w[1] = (uint16_t)code;
    context->constantsPage = PSVPAG;

    task->stackBase = (uint16_t *)context;
    task->stackPointer = (uint16_t *)(context + 1);
    task->stackLimit = (uint16_t *)((char *)task + bytes - STACK_HEADROOM_BYTES);
    task->priority = task->basePriority = clampPriority(priority);
    if (name != NULL)
        strncpy(task->name, name, sizeof task->name - 1);

    CpuLevel level = flyportMaskInterrupts();
    flyportAppendTask(task);
    if (flyportSchedulerStarted && task->priority > flyportCurrentTask->priority)
        flyportRequestSwitch();
    flyportRestoreInterrupts(level);
}

portBASE_TYPE xTaskCreate(pdTASK_CODE code, const void *name, unsigned short stackWords,
                          void *parameter, unsigned portBASE_TYPE priority, xTaskHandle *handle)
{
    size_t bytes = sizeof(Task) + stackWords * 2 + STACK_ALLOWANCE_BYTES + STACK_HEADROOM_BYTES;
    Task *task = stackWords <= LARGEST_STACK_WORDS ? pvPortMalloc(bytes) : NULL;
    if (task == NULL)
        return errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY;
    if (handle != NULL)
        *handle = task;
    vTaskSuspendAll();
    flyportStartTask(task, bytes, code, name, parameter, priority);
    task->onHeap = true;
    xTaskResumeAll();
    return pdPASS;
}

/* If the task was woken to take an item and now never will, wake the next waiter. */
static void stop(Task *task)
{
    if (task->state == TASK_READY && task->awaited != NULL)
        flyportWakeFirst(task->awaited);
    if (task->mutexOwner != NULL)
        flyportRequestSwitch(); /* Takes back the priority that it lent. */
    task->state = TASK_SUSPENDED;
    task->awaited = NULL;
}

void vTaskDelete(xTaskHandle handle)
{
    Task *task = taskOrCurrent(handle);
    vTaskSuspendAll();
    CpuLevel level = flyportMaskInterrupts();
    bool deleting = canChange(task);
    if (deleting) {
        stop(task);
        flyportRemoveTask(task);
        flyportUartForgetTask(task);
    }
    flyportRestoreInterrupts(level);
    if (deleting && task->onHeap)
        vPortFree(task);

    if (deleting && task == flyportCurrentTask && level <= KERNEL_LEVEL) {
        flyportMaskInterrupts();
        flyportForceSchedulerResume();
        flyportSwitchNow();
    }
    if (task == flyportCurrentTask)
        flyportRequestSwitch();
    xTaskResumeAll();
}

void vTaskSuspend(xTaskHandle handle)
{
    CpuLevel level = flyportMaskInterrupts();
    Task *task = taskOrCurrent(handle);
    if (canChange(task))
        stop(task);
    flyportRestoreInterrupts(level);
    if (task == flyportCurrentTask)
        vPortYield();
}

portBASE_TYPE xTaskResumeFromISR(xTaskHandle handle)
{
    CpuLevel level = flyportMaskInterrupts();
    bool switching = xTaskIsTaskSuspended(handle) && flyportMakeReady(handle);
    flyportRestoreInterrupts(level);
    return switching;
}

void vTaskResume(xTaskHandle handle)
{
    xTaskResumeFromISR(handle);
}

portBASE_TYPE xTaskIsTaskSuspended(xTaskHandle handle)
{
    CpuLevel level = flyportMaskInterrupts();
    bool suspended = exists(handle) && ((Task *)handle)->state == TASK_SUSPENDED;
    flyportRestoreInterrupts(level);
    return suspended;
}

void vTaskPrioritySet(xTaskHandle handle, unsigned portBASE_TYPE priority)
{
    CpuLevel level = flyportMaskInterrupts();
    Task *task = taskOrCurrent(handle);
    if (canChange(task)) {
        task->priority = task->basePriority = clampPriority(priority);
        flyportRequestSwitch();
    }
    flyportRestoreInterrupts(level);
}

unsigned portBASE_TYPE uxTaskPriorityGet(xTaskHandle handle)
{
    Task *task = taskOrCurrent(handle);
    return task != NULL ? task->priority : tskIDLE_PRIORITY;
}

xTaskHandle xTaskGetCurrentTaskHandle(void)
{
    return flyportCurrentTask;
}

portBASE_TYPE xTaskGetSchedulerState(void)
{
    if (!flyportSchedulerStarted)
        return taskSCHEDULER_NOT_STARTED;
    return flyportSchedulerIsSuspended() ? taskSCHEDULER_SUSPENDED : taskSCHEDULER_RUNNING;
}

unsigned portBASE_TYPE uxTaskGetNumberOfTasks(void)
{
    unsigned int count = 0;
    CpuLevel level = flyportMaskInterrupts();
    for (Task *task = flyportTasks; task != NULL; task = task->next)
        count++;
    flyportRestoreInterrupts(level);
    return count;
}

unsigned portBASE_TYPE uxTaskGetStackHighWaterMark(xTaskHandle handle)
{
    Task *task = taskOrCurrent(handle);
    if (task == NULL)
        return 0;
    const uint16_t *word = task->stackLimit;
    while (word > task->stackBase && word[-1] == STACK_FILL * 0x0101u)
        word--;
    return task->stackLimit - word;
}
