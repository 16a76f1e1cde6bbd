/* Semaphores, for signalling, and mutexes, for taking turns with something shared. */
#ifndef SEMAPHORE_H
#define SEMAPHORE_H

#include "queue.h"

typedef xQueueHandle xSemaphoreHandle;

/** Makes a semaphore that holds one signal, already given, and stores it in `semaphore`. */
#define vSemaphoreCreateBinary(semaphore)                                                          \
    {                                                                                              \
        (semaphore) = xSemaphoreCreateCounting(1, 1);                                              \
    }

/**
 * Makes a semaphore that counts signals.
 * @param maximum The most that it holds.
 * @param initial How many it starts with.
 * @return The semaphore, or NULL if there is not enough memory.
 */
xSemaphoreHandle xSemaphoreCreateCounting(unsigned portBASE_TYPE maximum,
                                          unsigned portBASE_TYPE initial);

/**
 * Makes a mutex. Its holder runs at the priority of the highest task that waits for it.
 * @return The mutex, or NULL if there is not enough memory.
 */
xSemaphoreHandle xSemaphoreCreateMutex(void);

/**
 * Makes a mutex that its holder may take again, with xSemaphoreTakeRecursive.
 * @return The mutex, or NULL if there is not enough memory.
 */
xSemaphoreHandle xSemaphoreCreateRecursiveMutex(void);

/**
 * Takes a signal or a mutex.
 * @param semaphore The semaphore or mutex.
 * @param timeoutMs How long to wait, in milliseconds; or portMAX_DELAY.
 * @return pdTRUE, or pdFALSE if the time ran out.
 */
portBASE_TYPE xSemaphoreTake(xSemaphoreHandle semaphore, portTickType timeoutMs);

/**
 * Gives a signal, or lets go of a mutex.
 * @param semaphore The semaphore or mutex.
 * @return pdTRUE, or pdFALSE if it can hold no more.
 */
portBASE_TYPE xSemaphoreGive(xSemaphoreHandle semaphore);

/**
 * Gives a signal from an interrupt of any priority.
 * @param semaphore The semaphore.
 * @param woken Set to pdTRUE if a task will run as the interrupt ends; may be NULL.
 * @return pdTRUE, or pdFALSE if it can hold no more.
 */
portBASE_TYPE xSemaphoreGiveFromISR(xSemaphoreHandle semaphore, portBASE_TYPE *woken);

/**
 * Takes a mutex that the caller may already hold.
 * @param mutex From xSemaphoreCreateRecursiveMutex.
 * @param timeoutMs How long to wait, in milliseconds; or portMAX_DELAY.
 * @return pdTRUE, or pdFALSE if the time ran out.
 */
portBASE_TYPE xSemaphoreTakeRecursive(xSemaphoreHandle mutex, portTickType timeoutMs);

/**
 * Undoes one xSemaphoreTakeRecursive. The last lets go of the mutex.
 * @param mutex The mutex.
 * @return pdTRUE, or pdFALSE if the caller does not hold it.
 */
portBASE_TYPE xSemaphoreGiveRecursive(xSemaphoreHandle mutex);

#endif
