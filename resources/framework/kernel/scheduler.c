/*
 * Which task runs. All tasks are on one list, and one that blocks or uses up its turn goes to the
 * end. So "the first of the highest priority" gives both turns among equals and first come, first
 * served among waiters. A board has a handful of tasks, which makes scanning cheaper than sorting.
 */
#include "flyport/kernel.h"

Task *flyportTasks;
Task *volatile flyportCurrentTask;
Task flyportIdleTask;
bool flyportSchedulerStarted;
volatile portTickType flyportTickCount;
const char *volatile flyportCurrentTaskName;

static uint16_t suspensions;
static bool switchHeldBack;
/* Runs after the next switch, even while the scheduler is suspended. */
static Task *handedTo;
static uint16_t criticalDepth;
static CpuLevel levelBeforeCritical;

/* Gives the link that points to `task`, or the list's last link. */
static Task **findLink(const Task *task)
{
    Task **link = &flyportTasks;
    while (*link != NULL && *link != task)
        link = &(*link)->next;
    return link;
}

void flyportAppendTask(Task *task)
{
    task->next = NULL;
    *findLink(NULL) = task;
}

void flyportRemoveTask(Task *task)
{
    Task **link = findLink(task);
    if (*link != NULL)
        *link = task->next;
}

/* A mutex's owner runs at the priority of its most urgent waiter, and so on down a chain. */
static void lendPriorities(void)
{
    bool lending = false;
    for (Task *task = flyportTasks; task != NULL; task = task->next) {
        task->priority = task->basePriority;
        if (task->mutexOwner != NULL)
            lending = true;
    }
    while (lending) {
        lending = false;
        for (Task *task = flyportTasks; task != NULL; task = task->next) {
            if (task->state != TASK_BLOCKED || task->mutexOwner == NULL)
                continue;
            Task *owner = *findLink(*task->mutexOwner); /* It may have been deleted. */
            if (owner != NULL && owner->priority < task->priority) {
                owner->priority = task->priority;
                lending = true;
            }
        }
    }
}

static Task *chooseTask(Task *previous)
{
    Task **link = findLink(previous);
    if (*link != NULL) {
        *link = previous->next;
        flyportAppendTask(previous);
    }
    lendPriorities();

    Task *chosen = NULL;
    for (Task *task = flyportTasks; task != NULL; task = task->next) {
        if (task->state == TASK_READY && (chosen == NULL || task->priority > chosen->priority))
            chosen = task;
    }
    return chosen;
}

/* Called by context.s, with interrupts masked. */
Task *flyportSelectTask(void)
{
    Task *chosen = handedTo != NULL ? handedTo : flyportCurrentTask;
    _SI2C3IF = 0;
    handedTo = NULL;
    if (suspensions != 0)
        switchHeldBack = true;
    else
        chosen = chooseTask(flyportCurrentTask);
    flyportCurrentTask = chosen;
    flyportCurrentTaskName = chosen->name;
    return chosen;
}

void flyportRequestSwitch(void)
{
    if (suspensions != 0)
        switchHeldBack = true;
    else
        _SI2C3IF = 1;
}

bool flyportMakeReady(Task *task)
{
    task->state = TASK_READY;
    if (!flyportSchedulerStarted || task->priority < flyportCurrentTask->priority)
        return false;
    flyportRequestSwitch();
    return true;
}

bool flyportWakeFirst(const void *awaited)
{
    Task *first = NULL;
    for (Task *task = flyportTasks; task != NULL; task = task->next) {
        if (task->state == TASK_BLOCKED && task->awaited == awaited &&
            (first == NULL || task->priority > first->priority))
            first = task;
    }
    return first != NULL && flyportMakeReady(first);
}

bool flyportCanBlock(CpuLevel level)
{
    return flyportSchedulerStarted && suspensions == 0 && flyportCurrentTask != &flyportIdleTask &&
           (level == CPU_LEVEL(0) ||
            (level == KERNEL_LEVEL && criticalDepth != 0 && levelBeforeCritical == CPU_LEVEL(0)));
}

void flyportSwitchNow(void)
{
    uint16_t depth = criticalDepth;
    criticalDepth = 0;
    _SI2C3IF = 1;
    flyportRestoreInterrupts(CPU_LEVEL(0));
    while (_SI2C3IF) {
    }
    flyportMaskInterrupts();
    criticalDepth = depth;
    levelBeforeCritical = CPU_LEVEL(0);
}

void flyportHandOver(Task *task)
{
    handedTo = task;
    flyportSwitchNow();
}

void flyportBlock(const void *awaited, portTickType ticks)
{
    Task *task = flyportCurrentTask;
    task->state = TASK_BLOCKED;
    task->awaited = awaited;
    task->ticksLeft = ticks;
    flyportSwitchNow();
    task->awaited = NULL;
    task->mutexOwner = NULL;
}

void vPortYield(void)
{
    CpuLevel level = flyportMaskInterrupts();
    if (flyportCanBlock(level))
        flyportSwitchNow();
    else
        flyportRequestSwitch();
    flyportRestoreInterrupts(level);
}

void vPortEnterCritical(void)
{
    CpuLevel level = flyportMaskInterrupts();
    if (criticalDepth++ == 0)
        levelBeforeCritical = level;
    flyportRestoreInterrupts(level > KERNEL_LEVEL ? level : KERNEL_LEVEL);
}

void vPortExitCritical(void)
{
    CpuLevel level = flyportMaskInterrupts();
    /* An interrupt's own section, inside a task's, must leave the interrupt's level alone. */
    if (criticalDepth != 0 && --criticalDepth == 0)
        level = levelBeforeCritical;
    flyportRestoreInterrupts(level);
}

void vTaskSuspendAll(void)
{
    CpuLevel level = flyportMaskInterrupts();
    suspensions++;
    flyportRestoreInterrupts(level);
}

portBASE_TYPE xTaskResumeAll(void)
{
    CpuLevel level = flyportMaskInterrupts();
    if (suspensions != 0)
        suspensions--;
    bool switching = suspensions == 0 && switchHeldBack;
    if (switching) {
        switchHeldBack = false;
        flyportRequestSwitch();
    }
    flyportRestoreInterrupts(level);
    return switching;
}

bool flyportSchedulerIsSuspended(void)
{
    return suspensions != 0;
}

void flyportForceSchedulerResume(void)
{
    suspensions = 0;
}
