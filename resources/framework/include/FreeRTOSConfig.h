/* The kernel's fixed properties, under FreeRTOS's names. */
#ifndef FREERTOS_CONFIG_H
#define FREERTOS_CONFIG_H

#define configUSE_PREEMPTION 1
#define configUSE_MUTEXES 1
#define configUSE_RECURSIVE_MUTEXES 1
#define configUSE_COUNTING_SEMAPHORES 1
#define configCPU_CLOCK_HZ 16000000ul
#define configTICK_RATE_HZ 1000ul
/** Priorities go from 0 to 3. FlyportTask has 1. */
#define configMAX_PRIORITIES 4
/** A stack depth, in words, for a task that calls little. One that uses sprintf wants twice it. */
#define configMINIMAL_STACK_SIZE 115
/** With the NUL. */
#define configMAX_TASK_NAME_LEN 16
#define configKERNEL_INTERRUPT_PRIORITY 1

#endif
