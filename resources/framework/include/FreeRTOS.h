/* The framework's own kernel, which answers to the names of FreeRTOS 6. */
#ifndef INC_FREERTOS_H
#define INC_FREERTOS_H

#include "Compiler.h"
#include "portmacro.h"

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define errQUEUE_EMPTY 0
#define errQUEUE_FULL 0
#define errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY (-1)

/** The function of a task. */
typedef void (*pdTASK_CODE)(void *);

/**
 * Takes memory from the kernel's heap, which is all the RAM that variables leave free. Unlike
 * malloc it needs no heap.s. Not for interrupts.
 * @param size Bytes.
 * @return The memory, or NULL if there is not enough.
 */
void *pvPortMalloc(size_t size);

/**
 * Gives memory back to the kernel's heap.
 * @param memory From pvPortMalloc, or NULL.
 */
void vPortFree(void *memory);

/**
 * Tells how much is left for tasks, queues and pvPortMalloc.
 * @return Bytes.
 */
size_t xPortGetFreeHeapSize(void);

#endif
