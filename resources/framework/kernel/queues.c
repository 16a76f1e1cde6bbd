/* Queues, and semaphores, which are queues of empty items. */
#include <string.h>
#include "flyport/kernel.h"
#include "semphr.h"

/* portMAX_DELAY as the original's 16-bit kernel saw it; programs spell it out. */
#define SHORT_MAX_DELAY 0xFFFFu
#define LARGEST_QUEUE_BYTES 0x4000

typedef struct {
    uint16_t count;    /* Receivers wait on this field's address, */
    uint16_t capacity; /* and senders on this one's. */
    uint16_t itemSize;
    uint16_t front;
    Task *owner;
    uint16_t extraTakes;
    bool isMutex;
    _Alignas(2) char items[];
} Queue;

typedef enum { SEND_TO_BACK, SEND_TO_FRONT, RECEIVE, PEEK } Operation;

static bool isSend(Operation operation)
{
    return operation == SEND_TO_BACK || operation == SEND_TO_FRONT;
}

static bool isPossible(const Queue *queue, Operation operation)
{
    return queue->count != (isSend(operation) ? queue->capacity : 0);
}

static uint16_t indexAfterFront(const Queue *queue, uint16_t steps)
{
    uint16_t untilEnd = queue->capacity - queue->front;
    return steps < untilEnd ? queue->front + steps : steps - untilEnd;
}

static char *slot(Queue *queue, uint16_t position)
{
    return queue->items + indexAfterFront(queue, position) * queue->itemSize;
}

/* Says whether it woke a task that should run now. */
static bool perform(Queue *queue, Operation operation, void *item)
{
    if (isSend(operation)) {
        if (operation == SEND_TO_FRONT)
            queue->front = indexAfterFront(queue, queue->capacity - 1);
        memcpy(slot(queue, operation == SEND_TO_FRONT ? 0 : queue->count), item, queue->itemSize);
        queue->count++;
        queue->owner = NULL;
        return flyportWakeFirst(&queue->count);
    }
    memcpy(item, slot(queue, 0), queue->itemSize);
    if (operation == PEEK)
        return flyportWakeFirst(&queue->count);
    queue->front = indexAfterFront(queue, 1);
    queue->count--;
    queue->owner = flyportCurrentTask;
    return flyportWakeFirst(&queue->capacity);
}

/* Another task may get there first after this one is woken. The wait then goes on. */
static bool waitUntilPossible(Queue *queue, Operation operation, portTickType timeout,
                              CpuLevel level)
{
    bool forever = timeout == portMAX_DELAY || timeout == SHORT_MAX_DELAY;
    portTickType start = flyportTickCount;
    while (!isPossible(queue, operation)) {
        portTickType elapsed = flyportTickCount - start;
        if ((!forever && elapsed >= timeout) || !flyportCanBlock(level))
            return false;
        if (queue->isMutex)
            flyportCurrentTask->mutexOwner = &queue->owner;
        flyportBlock(isSend(operation) ? &queue->capacity : &queue->count,
                     forever ? WAIT_FOREVER : timeout - elapsed);
    }
    return true;
}

static portBASE_TYPE transfer(Queue *queue, Operation operation, const void *item,
                              portTickType timeout, portBASE_TYPE *woken)
{
    if (queue == NULL)
        return pdFAIL;
    CpuLevel level = flyportMaskInterrupts();
    bool possible = waitUntilPossible(queue, operation, timeout, level);
    if (possible && perform(queue, operation, (void *)item) && woken != NULL)
        *woken = pdTRUE;
    flyportRestoreInterrupts(level);
    return possible;
}

xQueueHandle xQueueCreate(unsigned portBASE_TYPE length, unsigned portBASE_TYPE itemSize)
{
    uint32_t bytes = (uint32_t)length * itemSize;
    if (length == 0 || bytes > LARGEST_QUEUE_BYTES)
        return NULL;
    Queue *queue = pvPortMalloc(sizeof(Queue) + bytes);
    if (queue != NULL)
        *queue = (Queue){.capacity = length, .itemSize = itemSize};
    return queue;
}

void vQueueDelete(xQueueHandle queue)
{
    vPortFree(queue);
}

portBASE_TYPE xQueueSend(xQueueHandle queue, const void *item, portTickType timeoutMs)
{
    return xQueueSendToBack(queue, item, timeoutMs);
}

portBASE_TYPE xQueueSendToBack(xQueueHandle queue, const void *item, portTickType timeoutMs)
{
    return transfer(queue, SEND_TO_BACK, item, timeoutMs, NULL);
}

portBASE_TYPE xQueueSendToFront(xQueueHandle queue, const void *item, portTickType timeoutMs)
{
    return transfer(queue, SEND_TO_FRONT, item, timeoutMs, NULL);
}

portBASE_TYPE xQueueReceive(xQueueHandle queue, void *item, portTickType timeoutMs)
{
    return transfer(queue, RECEIVE, item, timeoutMs, NULL);
}

portBASE_TYPE xQueuePeek(xQueueHandle queue, void *item, portTickType timeoutMs)
{
    return transfer(queue, PEEK, item, timeoutMs, NULL);
}

portBASE_TYPE xQueueSendFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken)
{
    return xQueueSendToBackFromISR(queue, item, woken);
}

portBASE_TYPE xQueueSendToBackFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken)
{
    return transfer(queue, SEND_TO_BACK, item, 0, woken);
}

portBASE_TYPE xQueueSendToFrontFromISR(xQueueHandle queue, const void *item, portBASE_TYPE *woken)
{
    return transfer(queue, SEND_TO_FRONT, item, 0, woken);
}

portBASE_TYPE xQueueReceiveFromISR(xQueueHandle queue, void *item, portBASE_TYPE *woken)
{
    return transfer(queue, RECEIVE, item, 0, woken);
}

unsigned portBASE_TYPE uxQueueMessagesWaiting(xQueueHandle queue)
{
    return queue != NULL ? ((volatile Queue *)queue)->count : 0;
}

unsigned portBASE_TYPE uxQueueMessagesWaitingFromISR(xQueueHandle queue)
{
    return uxQueueMessagesWaiting(queue);
}

portBASE_TYPE xQueueIsQueueEmptyFromISR(xQueueHandle queue)
{
    return uxQueueMessagesWaiting(queue) == 0;
}

portBASE_TYPE xQueueIsQueueFullFromISR(xQueueHandle queue)
{
    return queue == NULL || !isPossible(queue, SEND_TO_BACK);
}

xSemaphoreHandle xSemaphoreCreateCounting(unsigned portBASE_TYPE maximum,
                                          unsigned portBASE_TYPE initial)
{
    Queue *queue = xQueueCreate(maximum, 0);
    if (queue != NULL)
        queue->count = initial < maximum ? initial : maximum;
    return queue;
}

xSemaphoreHandle xSemaphoreCreateMutex(void)
{
    Queue *queue = xSemaphoreCreateCounting(1, 1);
    if (queue != NULL)
        queue->isMutex = true;
    return queue;
}

xSemaphoreHandle xSemaphoreCreateRecursiveMutex(void)
{
    return xSemaphoreCreateMutex();
}

portBASE_TYPE xSemaphoreTake(xSemaphoreHandle semaphore, portTickType timeoutMs)
{
    return xQueueReceive(semaphore, NULL, timeoutMs);
}

portBASE_TYPE xSemaphoreGive(xSemaphoreHandle semaphore)
{
    return xQueueSendToBack(semaphore, NULL, 0);
}

portBASE_TYPE xSemaphoreGiveFromISR(xSemaphoreHandle semaphore, portBASE_TYPE *woken)
{
    return xQueueSendToBackFromISR(semaphore, NULL, woken);
}

static bool isHeldByCaller(const Queue *mutex)
{
    return mutex != NULL && mutex->count == 0 && mutex->owner == flyportCurrentTask;
}

portBASE_TYPE xSemaphoreTakeRecursive(xSemaphoreHandle mutex, portTickType timeoutMs)
{
    if (!isHeldByCaller(mutex))
        return xSemaphoreTake(mutex, timeoutMs);
    ((Queue *)mutex)->extraTakes++;
    return pdPASS;
}

portBASE_TYPE xSemaphoreGiveRecursive(xSemaphoreHandle mutex)
{
    if (!isHeldByCaller(mutex))
        return pdFAIL;
    if (((Queue *)mutex)->extraTakes == 0)
        return xSemaphoreGive(mutex);
    ((Queue *)mutex)->extraTakes--;
    return pdPASS;
}
