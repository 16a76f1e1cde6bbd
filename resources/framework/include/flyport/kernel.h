/* Framework internals: what the parts of the kernel share. */
#ifndef FLYPORT_KERNEL_H
#define FLYPORT_KERNEL_H

#include "FreeRTOS.h"
#include "flyport/cpu.h"
#include "task.h"

/* Above each stack's limit: room for the push that breaks it and for the trap's own frame. */
#define STACK_HEADROOM_BYTES 16
/* Unused stack holds this, which shows how far it has ever grown. */
#define STACK_FILL 0xA5
#define KERNEL_LEVEL CPU_LEVEL(configKERNEL_INTERRUPT_PRIORITY)
#define WAIT_FOREVER 0

typedef enum { TASK_READY, TASK_BLOCKED, TASK_SUSPENDED } TaskState;

/* A task's stack follows its record and grows away from it, so an overrun spares the record. */
typedef struct Task {
    uint16_t *stackPointer; /* context.s relies on the place of these two. */
    uint16_t *stackLimit;
    uint16_t *stackBase;
    struct Task *next;
    const void *awaited;            /* What it is blocked on, or was until it runs again. */
    struct Task *const *mutexOwner; /* While it waits for a mutex: who gets its priority. */
    portTickType ticksLeft;
    uint8_t state; /* A TaskState. */
    uint8_t basePriority;
    uint8_t priority;
    bool onHeap;
    char name[configMAX_TASK_NAME_LEN];
} Task;

/* The type of a statically allocated task, for flyportStartTask. */
#define TASK_MEMORY(stackWords)                                                                    \
    struct {                                                                                       \
        Task task;                                                                                 \
        uint16_t stack[(stackWords) + STACK_HEADROOM_BYTES / 2];                                   \
    }

/* scheduler.c. Everything here is read and changed with interrupts masked. */
extern Task *flyportTasks;
extern Task *volatile flyportCurrentTask;
extern Task flyportIdleTask;
extern bool flyportSchedulerStarted;
extern volatile portTickType flyportTickCount;
/* For a debugger to read. NULL until the scheduler starts. */
extern const char *volatile flyportCurrentTaskName;

void flyportAppendTask(Task *task);
void flyportRemoveTask(Task *task);
void flyportRequestSwitch(void);
/* Says whether the task now has as good a claim to the CPU as the running one. */
bool flyportMakeReady(Task *task);
bool flyportWakeFirst(const void *awaited);
/* `level` is the caller's, from before masking. Interrupts and a suspended scheduler cannot. */
bool flyportCanBlock(CpuLevel level);
/* Returns, with interrupts masked again, once the task is woken or `ticks` have passed. */
void flyportBlock(const void *awaited, portTickType ticks);
/* Lets other tasks run, even from a critical section. Returns with interrupts masked again. */
void flyportSwitchNow(void);
/* With the scheduler suspended: runs a ready task in the caller's place, until it hands back. */
void flyportHandOver(Task *task);
bool flyportSchedulerIsSuspended(void);
/* For a task that ends inside vTaskSuspendAll, and so can never undo it. */
void flyportForceSchedulerResume(void);

/* tasks.c. `bytes` covers the record and the stack after it. */
void flyportStartTask(Task *task, size_t bytes, pdTASK_CODE code, const char *name, void *parameter,
                      unsigned int priority);

/* delays.c. In milliseconds; counts the time away where the caller cannot block. */
void flyportSleep(portTickType ticks);

/* context.s */
void flyportTaskEntry(void);
uint16_t *flyportStackPointer(void);

#endif
