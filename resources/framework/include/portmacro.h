/* The kernel's types and its ties to the CPU. */
#ifndef PORTMACRO_H
#define PORTMACRO_H

#include "FreeRTOSConfig.h"

#define portCHAR char
#define portSHORT short
#define portLONG long
#define portFLOAT float
#define portDOUBLE double
#define portSTACK_TYPE unsigned short
#define portBASE_TYPE short

/** A time in the kernel's ticks, which are milliseconds. */
typedef unsigned long portTickType;

/** As a timeout: wait for ever. So does 0xFFFF, which it was in the original kernel. */
#define portMAX_DELAY ((portTickType)0xFFFFFFFF)
/** The milliseconds in a tick. Mind that vTaskDelay counts in tens of them. */
#define portTICK_RATE_MS ((portTickType)1000 / configTICK_RATE_HZ)

/** Gives other tasks of the same or a higher priority their turn. Also written taskYIELD(). */
void vPortYield(void);

/**
 * Keeps other tasks out until vPortExitCritical; interrupts above priority 1 still run. Sections
 * nest. Also written taskENTER_CRITICAL().
 */
void vPortEnterCritical(void);

/** Ends a critical section. Also written taskEXIT_CRITICAL(). */
void vPortExitCritical(void);

#define portYIELD() vPortYield()
#define portENTER_CRITICAL() vPortEnterCritical()
#define portEXIT_CRITICAL() vPortExitCritical()
#define portDISABLE_INTERRUPTS() SET_CPU_IPL(configKERNEL_INTERRUPT_PRIORITY)
#define portENABLE_INTERRUPTS() SET_CPU_IPL(0)
#define portNOP() Nop()
#define portTASK_FUNCTION_PROTO(function, parameter) void function(void *parameter)
#define portTASK_FUNCTION(function, parameter) void function(void *parameter)

#endif
