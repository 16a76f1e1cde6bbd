/* Queues, which carry copies of items from tasks and interrupts to tasks. */
#ifndef QUEUE_H
#define QUEUE_H

#include "FreeRTOS.h"

typedef void *xQueueHandle;

/**
 * Makes a queue.
 * @param length How many items it can hold.
 * @param itemSize The bytes in an item.
 * @return The queue, or NULL if there is not enough memory.
 */
xQueueHandle xQueueCreate(unsigned portBASE_TYPE length, unsigned portBASE_TYPE itemSize);

/**
 * Frees a queue or a semaphore.
 * @param queue One that no task is waiting for.
 */
void vQueueDelete(xQueueHandle queue);

/**
 * Copies an item to the back of a queue.
 * @param queue The queue.
 * @param item The address of the item.
 * @param timeoutMs How long to wait for room, in milliseconds; or portMAX_DELAY.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSend(xQueueHandle queue, const void *item, portTickType timeoutMs);

/**
 * Copies an item to the back of a queue.
 * @param queue The queue.
 * @param item The address of the item.
 * @param timeoutMs How long to wait for room, in milliseconds; or portMAX_DELAY.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSendToBack(xQueueHandle queue, const void *item, portTickType timeoutMs);

/**
 * Copies an item to the front of a queue.
 * @param queue The queue.
 * @param item The address of the item.
 * @param timeoutMs How long to wait for room, in milliseconds; or portMAX_DELAY.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSendToFront(xQueueHandle queue, const void *item, portTickType timeoutMs);

/**
 * Takes the item at the front of a queue.
 * @param queue The queue.
 * @param item Takes the item.
 * @param timeoutMs How long to wait for an item, in milliseconds; or portMAX_DELAY.
 * @return pdPASS, or errQUEUE_EMPTY.
 */
portBASE_TYPE xQueueReceive(xQueueHandle queue, void *item, portTickType timeoutMs);

/**
 * Reads the item at the front of a queue, and leaves it there.
 * @param queue The queue.
 * @param item Takes the item.
 * @param timeoutMs How long to wait for an item, in milliseconds; or portMAX_DELAY.
 * @return pdPASS, or errQUEUE_EMPTY.
 */
portBASE_TYPE xQueuePeek(xQueueHandle queue, void *item, portTickType timeoutMs);

/**
 * Counts the items in a queue.
 * @param queue The queue.
 * @return How many there are.
 */
unsigned portBASE_TYPE uxQueueMessagesWaiting(xQueueHandle queue);

/**
 * Copies an item to the back of a queue, from an interrupt of any priority.
 * @param queue The queue.
 * @param item The address of the item.
 * @param woken Set to pdTRUE if a task will run as the interrupt ends; may be NULL.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSendFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken);

/**
 * Copies an item to the back of a queue, from an interrupt of any priority.
 * @param queue The queue.
 * @param item The address of the item.
 * @param woken Set to pdTRUE if a task will run as the interrupt ends; may be NULL.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSendToBackFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken);

/**
 * Copies an item to the front of a queue, from an interrupt of any priority.
 * @param queue The queue.
 * @param item The address of the item.
 * @param woken Set to pdTRUE if a task will run as the interrupt ends; may be NULL.
 * @return pdPASS, or errQUEUE_FULL.
 */
portBASE_TYPE xQueueSendToFrontFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken);

/**
 * Takes the item at the front of a queue, from an interrupt of any priority.
 * @param queue The queue.
 * @param item Takes the item.
 * @param woken Set to pdTRUE if a task will run as the interrupt ends; may be NULL.
 * @return pdPASS, or errQUEUE_EMPTY.
 */
portBASE_TYPE xQueueReceiveFromISR(xQueueHandle queue, void *item, portBASE_TYPE *woken);

/**
 * Counts the items in a queue, from an interrupt.
 * @param queue The queue.
 * @return How many there are.
 */
unsigned portBASE_TYPE uxQueueMessagesWaitingFromISR(xQueueHandle queue);

/**
 * Tells whether a queue is empty, from an interrupt.
 * @param queue The queue.
 * @return pdTRUE or pdFALSE.
 */
portBASE_TYPE xQueueIsQueueEmptyFromISR(xQueueHandle queue);

/**
 * Tells whether a queue is full, from an interrupt.
 * @param queue The queue.
 * @return pdTRUE or pdFALSE.
 */
portBASE_TYPE xQueueIsQueueFullFromISR(xQueueHandle queue);

#endif
