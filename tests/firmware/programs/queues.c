#include "remote.h"

#define DEPTH configMINIMAL_STACK_SIZE

static xQueueHandle queue;
static xSemaphoreHandle semaphore, inner;
static long trail;

static void note(int digit)
{
    trail = trail * 10 + digit;
}

void ordering(void)
{
    struct {
        char bytes[3];
    } item = {{0, 8, 9}};
    int turn;
    queue = xQueueCreate(3, sizeof item);
    for (turn = 0; turn < 2; turn++) {
        item.bytes[0] = 2;
        xQueueSend(queue, &item, 0);
        item.bytes[0] = 3;
        xQueueSendToBack(queue, &item, 0);
        item.bytes[0] = 1;
        xQueueSendToFront(queue, &item, 0);
        report("waiting", uxQueueMessagesWaiting(queue));
        report("whenFull", xQueueSend(queue, &item, 0));
        xQueuePeek(queue, &item, 0);
        note(item.bytes[0]);
        while (xQueueReceive(queue, &item, 0))
            note(item.bytes[0]);
    }
    report("trail", trail);
    report("lastByte", item.bytes[2]);
    vQueueDelete(queue);
    report("refused", xQueueCreate(0, 2) == NULL && xQueueCreate(0x4000, 4) == NULL);
}

void timeouts(void)
{
    int item = 0;
    portTickType start;
    long elapsed;
    queue = xQueueCreate(1, sizeof item);
    vTaskDelay(1);
    start = xTaskGetTickCount();
    item = xQueueReceive(queue, &item, 25);
    xQueueSend(queue, &item, 0);
    item += xQueueSend(queue, &item, 15);
    elapsed = xTaskGetTickCount() - start;
    report("succeeded", item);
    report("elapsed", elapsed);
}

static void produce(void *first)
{
    int value;
    for (value = (int)first; value < (int)first + 200; value++)
        xQueueSend(queue, &value, portMAX_DELAY);
}

void pipeline(void)
{
    int expected[2] = {0, 1000}, value, received = 0, inOrder = 0;
    queue = xQueueCreate(2, sizeof value);
    xTaskCreate(produce, "equal", DEPTH, (void *)0, 1, NULL);
    xTaskCreate(produce, "higher", DEPTH, (void *)1000, 2, NULL);
    for (; xQueueReceive(queue, &value, 20); received++)
        inOrder += value == expected[value >= 1000]++;
    report("received", received);
    report("inOrder", inOrder);
}

static void takeAndNote(void *digit)
{
    for (;;) {
        xSemaphoreTake(semaphore, portMAX_DELAY);
        note((int)digit);
        if ((int)digit == 3)
            return;
    }
}

void waiters(void)
{
    int turn;
    vSemaphoreCreateBinary(semaphore);
    report("startsGiven", xSemaphoreTake(semaphore, 0));
    xTaskCreate(takeAndNote, "first", DEPTH, (void *)1, 2, NULL);
    xTaskCreate(takeAndNote, "second", DEPTH, (void *)2, 2, NULL);
    xTaskCreate(takeAndNote, "urgent", DEPTH, (void *)3, 3, NULL);
    for (turn = 0; turn < 5; turn++)
        xSemaphoreGive(semaphore);
    report("trail", trail);
}

void wokenThenDeleted(void)
{
    xTaskHandle first;
    semaphore = xSemaphoreCreateCounting(1, 0);
    xTaskCreate(takeAndNote, "first", DEPTH, (void *)1, 2, &first);
    xTaskCreate(takeAndNote, "second", DEPTH, (void *)2, 2, NULL);
    vTaskSuspendAll();
    xSemaphoreGive(semaphore);
    vTaskDelete(first);
    xTaskResumeAll();
    report("trail", trail);
}

void counting(void)
{
    int given = 0, taken = 0;
    semaphore = xSemaphoreCreateCounting(5, 2);
    while (xSemaphoreGive(semaphore))
        given++;
    while (xSemaphoreTake(semaphore, 0))
        taken++;
    report("given", given);
    report("taken", taken);
}

static void takeBoth(void *unused)
{
    xSemaphoreTake(inner, portMAX_DELAY);
    xSemaphoreTake(semaphore, portMAX_DELAY);
    note(2);
    xSemaphoreGive(semaphore);
    xSemaphoreGive(inner);
}

static void takeInner(void *timeoutMs)
{
    if (xSemaphoreTake(inner, (int)timeoutMs)) {
        note(3);
        xSemaphoreGive(inner);
    }
}

void inheritance(void)
{
    semaphore = xSemaphoreCreateMutex();
    inner = xSemaphoreCreateMutex();
    xSemaphoreTake(semaphore, 0);
    xTaskCreate(takeBoth, "middle", DEPTH, NULL, 2, NULL);
    report("lent", uxTaskPriorityGet(NULL));
    xTaskCreate(takeInner, "impatient", DEPTH, (void *)5, 3, NULL);
    report("throughChain", uxTaskPriorityGet(NULL));
    DelayMs(10);
    report("afterTimeout", uxTaskPriorityGet(NULL));
    xTaskCreate(takeInner, "patient", DEPTH, (void *)1000, 3, NULL);
    note(1);
    xSemaphoreGive(semaphore);
    note(4);
    report("returned", uxTaskPriorityGet(NULL));
    report("trail", trail);
}

static void takeRecursively(void *unused)
{
    report("strangerGives", xSemaphoreGiveRecursive(semaphore));
    xSemaphoreTakeRecursive(semaphore, portMAX_DELAY);
    note(2);
    xSemaphoreGiveRecursive(semaphore);
}

void recursion(void)
{
    semaphore = xSemaphoreCreateRecursiveMutex();
    xSemaphoreTakeRecursive(semaphore, 0);
    report("again", xSemaphoreTakeRecursive(semaphore, 0));
    xTaskCreate(takeRecursively, "other", DEPTH, NULL, 2, NULL);
    xSemaphoreGiveRecursive(semaphore);
    note(1);
    xSemaphoreGiveRecursive(semaphore);
    note(3);
    report("trail", trail);
    report("oneTooMany", xSemaphoreGiveRecursive(semaphore));
}

static xTaskHandle sleeper;
static portBASE_TYPE woken, resumed;
static int seen[5];

static void sleepThenNote(void *unused)
{
    vTaskSuspend(NULL);
    note(1);
}

void _ISR _T4Interrupt(void)
{
    int item = 5;
    _T4IF = _T4IE = 0;
    seen[0] = xQueueIsQueueEmptyFromISR(queue);
    xQueueSendFromISR(queue, &item, NULL);
    item = 6;
    xQueueSendToBackFromISR(queue, &item, NULL);
    item = 4;
    xQueueSendToFrontFromISR(queue, &item, NULL);
    seen[1] = xQueueIsQueueFullFromISR(queue);
    xQueueReceiveFromISR(queue, &seen[2], NULL);
    seen[3] = uxQueueMessagesWaitingFromISR(queue);
    seen[4] = xTaskGetTickCountFromISR() == xTaskGetTickCount();
    xSemaphoreGiveFromISR(semaphore, &woken);
    resumed = xTaskResumeFromISR(sleeper);
    if (woken)
        taskYIELD();
    note(9);
}

void fromInterrupt(void)
{
    queue = xQueueCreate(3, sizeof(int));
    semaphore = xSemaphoreCreateCounting(1, 0);
    xTaskCreate(takeAndNote, "taker", DEPTH, (void *)3, 3, NULL);
    xTaskCreate(sleepThenNote, "sleeper", DEPTH, NULL, 2, &sleeper);
    _T4IP = 6;
    _T4IE = 1;
    _T4IF = 1;
    Delay10us(1);
    note(2);
    report("trail", trail);
    report("woken", woken);
    report("resumed", resumed);
    report("wasEmpty", seen[0]);
    report("wasFull", seen[1]);
    report("front", seen[2]);
    report("left", seen[3]);
    report("sameTime", seen[4]);
}

static unsigned int sent, refused;

void _ISR _T2Interrupt(void)
{
    _T2IF = 0;
    if (xQueueSendFromISR(queue, &sent, NULL))
        sent++;
    else
        refused++;
}

static void yieldForEver(void *unused)
{
    for (;;) {
        vPortFree(pvPortMalloc(20));
        taskYIELD();
    }
}

/* The timer's period shares no factor with the tick's, so it lands everywhere in the kernel. */
void interruptStorm(void)
{
    unsigned int expected, value, inOrder = 0;
    queue = xQueueCreate(8, sizeof value);
    xTaskCreate(yieldForEver, "a", DEPTH, NULL, 1, NULL);
    xTaskCreate(yieldForEver, "b", DEPTH, NULL, 1, NULL);
    vTaskPrioritySet(NULL, 2);
    PR2 = 2002;
    _T2IP = 7;
    _T2IE = 1;
    T2CONbits.TON = 1;
    for (expected = 0; expected < 2000 && xQueueReceive(queue, &value, 10); expected++)
        inOrder += value == expected;
    _T2IE = 0;
    report("inOrder", inOrder);
    report("refused", refused);
}
