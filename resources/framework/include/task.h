/*
 * Tasks. The ready task of the highest priority runs, and equals take turns of 1 ms. Where a call
 * takes a task, NULL means the caller.
 */
#ifndef INC_TASK_H
#define INC_TASK_H

#include "FreeRTOS.h"

typedef void *xTaskHandle;

#define tskIDLE_PRIORITY 0u

#define taskSCHEDULER_NOT_STARTED 0
#define taskSCHEDULER_RUNNING 1
#define taskSCHEDULER_SUSPENDED 2

/** Gives other tasks of the same or a higher priority their turn. */
#define taskYIELD() portYIELD()
/** Keeps other tasks out until taskEXIT_CRITICAL(). Interrupts above priority 1 still run. */
#define taskENTER_CRITICAL() portENTER_CRITICAL()
/** Ends a critical section. */
#define taskEXIT_CRITICAL() portEXIT_CRITICAL()
#define taskDISABLE_INTERRUPTS() portDISABLE_INTERRUPTS()
#define taskENABLE_INTERRUPTS() portENABLE_INTERRUPTS()

/**
 * Starts a task.
 * @param code Its function. The task ends if that returns.
 * @param name Text that names it if it overruns its stack; 15 characters are kept.
 * @param stackWords The depth of its stack, in words of 2 bytes. Interrupts use it too.
 * @param parameter Passed to `code`.
 * @param priority 0 to 3. FlyportTask has 1; a higher one must wait or sleep to let it run.
 * @param handle Takes the task's handle; may be NULL.
 * @return pdPASS, or errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY.
 */
portBASE_TYPE xTaskCreate(pdTASK_CODE code, const void *name, unsigned short stackWords,
                          void *parameter, unsigned portBASE_TYPE priority, xTaskHandle *handle);

/**
 * Ends a task and frees its stack.
 * @param task The task, or NULL.
 */
void vTaskDelete(xTaskHandle task);

/**
 * Sleeps, and lets other tasks run. The unit is 10 ms: vTaskDelay(100) is one second.
 * @param hundredths Units of 10 ms, up to 6553; more wraps round. 0 only yields.
 */
void vTaskDelay(portTickType hundredths);

/**
 * Sleeps until a fixed time after the last wake, for a loop that must not drift.
 * @param previousWake Set it to xTaskGetTickCount() once; each call moves it on.
 * @param periodMs Milliseconds.
 */
void vTaskDelayUntil(portTickType *previousWake, portTickType periodMs);

/**
 * Reads the kernel's clock.
 * @return Milliseconds since the scheduler started.
 */
portTickType xTaskGetTickCount(void);

/**
 * Reads the kernel's clock in an interrupt.
 * @return Milliseconds since the scheduler started.
 */
portTickType xTaskGetTickCountFromISR(void);

/**
 * Stops a task until vTaskResume.
 * @param task The task, or NULL.
 */
void vTaskSuspend(xTaskHandle task);

/**
 * Lets a suspended task go on.
 * @param task The task.
 */
void vTaskResume(xTaskHandle task);

/**
 * Lets a suspended task go on, from an interrupt of any priority.
 * @param task The task.
 * @return pdTRUE if it will run as the interrupt ends.
 */
portBASE_TYPE xTaskResumeFromISR(xTaskHandle task);

/**
 * Tells whether vTaskSuspend has stopped a task.
 * @param task The task.
 * @return pdTRUE or pdFALSE.
 */
portBASE_TYPE xTaskIsTaskSuspended(xTaskHandle task);

/**
 * Changes a task's priority.
 * @param task The task, or NULL.
 * @param priority 0 to 3.
 */
void vTaskPrioritySet(xTaskHandle task, unsigned portBASE_TYPE priority);

/**
 * Reads a task's priority, which is raised while it holds a mutex that a higher one waits for.
 * @param task The task, or NULL.
 * @return 0 to 3.
 */
unsigned portBASE_TYPE uxTaskPriorityGet(xTaskHandle task);

/** Keeps other tasks from running until xTaskResumeAll. Interrupts and time go on. Calls nest. */
void vTaskSuspendAll(void);

/**
 * Undoes one vTaskSuspendAll.
 * @return pdTRUE if another task was due and has had its turn.
 */
portBASE_TYPE xTaskResumeAll(void);

/**
 * Identifies the caller.
 * @return The running task.
 */
xTaskHandle xTaskGetCurrentTaskHandle(void);

/**
 * Counts the tasks.
 * @return How many exist, with the idle task.
 */
unsigned portBASE_TYPE uxTaskGetNumberOfTasks(void);

/**
 * Tells how near a task has come to overrunning its stack.
 * @param task The task, or NULL.
 * @return The words that it has never used.
 */
unsigned portBASE_TYPE uxTaskGetStackHighWaterMark(xTaskHandle task);

/** Starts the tasks, and does not return. Only a program with its own main() calls this. */
void vTaskStartScheduler(void);

/**
 * Tells whether tasks are being switched.
 * @return taskSCHEDULER_NOT_STARTED, taskSCHEDULER_RUNNING or taskSCHEDULER_SUSPENDED.
 */
portBASE_TYPE xTaskGetSchedulerState(void);

#endif
