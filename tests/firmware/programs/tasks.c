#include "remote.h"

#define DEPTH configMINIMAL_STACK_SIZE

static long counters[3];
static long trail;
static int flag;

static void note(int digit)
{
    trail = trail * 10 + digit;
}

static void countForEver(void *counter)
{
    for (;;)
        ++*(long *)counter;
}

static void noteAndReturn(void *digit)
{
    note((int)digit);
}

long timeDelay(long units)
{
    portTickType start;
    vTaskDelay(1);
    start = xTaskGetTickCount();
    vTaskDelay(units);
    return xTaskGetTickCount() - start;
}

long timePeriodicLoop(void)
{
    portTickType start = xTaskGetTickCount(), wake = start;
    int turn;
    for (turn = 0; turn < 10; turn++) {
        DelayMs(turn == 4 ? 10 : 3);
        vTaskDelayUntil(&wake, 7);
    }
    return xTaskGetTickCount() - start;
}

void sharing(void)
{
    xTaskCreate(countForEver, "a", DEPTH, &counters[0], 1, NULL);
    xTaskCreate(countForEver, "b", DEPTH, &counters[1], 1, NULL);
    xTaskCreate(countForEver, "low", DEPTH, &counters[2], 0, NULL);
    vTaskPrioritySet(NULL, 3);
    vTaskDelay(4);
    report("a", counters[0]);
    report("b", counters[1]);
    report("low", counters[2]);
}

void priorities(void)
{
    xTaskHandle low;
    xTaskCreate(noteAndReturn, "high", DEPTH, (void *)1, 2, NULL);
    note(2);
    xTaskCreate(noteAndReturn, "low", DEPTH, (void *)4, 0, &low);
    taskYIELD();
    note(3);
    vTaskPrioritySet(low, 3);
    vTaskDelay(1);
    xTaskCreate(noteAndReturn, "equal", DEPTH, (void *)6, 1, NULL);
    note(5);
    taskYIELD();
    note(7);
    report("trail", trail);
    report("own", uxTaskPriorityGet(NULL));
    vTaskPrioritySet(NULL, 99);
    report("clamped", uxTaskPriorityGet(hFlyTask));
    report("isSelf", xTaskGetCurrentTaskHandle() == hFlyTask);
    report("tasks", uxTaskGetNumberOfTasks());
}

static void suspendSelf(void *unused)
{
    for (;;) {
        vTaskSuspend(NULL);
        note(1);
    }
}

void suspending(void)
{
    xTaskHandle counter, sleeper;
    long before;
    xTaskCreate(countForEver, "counter", DEPTH, &counters[0], 0, &counter);
    vTaskSuspend(counter);
    vTaskDelay(1);
    report("whileSuspended", counters[0]);
    report("isSuspended", xTaskIsTaskSuspended(counter));
    vTaskResume(counter);
    vTaskDelay(1);
    report("ran", counters[0] > 0);
    vTaskDelete(counter);
    before = counters[0];
    vTaskDelay(1);
    report("afterDelete", counters[0] - before);

    xTaskCreate(suspendSelf, "sleeper", DEPTH, NULL, 2, &sleeper);
    vTaskResume(sleeper);
    note(2);
    report("trail", trail);
}

void lockingOut(void)
{
    portTickType start;
    long before;
    xTaskCreate(countForEver, "rival", DEPTH, &counters[0], 1, NULL);

    vTaskSuspendAll();
    vTaskSuspendAll();
    before = counters[0];
    start = xTaskGetTickCount();
    report("state", xTaskGetSchedulerState());
    xTaskResumeAll();
    vTaskDelay(1);
    report("tenMsPassed", xTaskGetTickCount() - start >= 10);
    report("whileSuspended", counters[0] - before);
    report("switched", xTaskResumeAll());
    report("ranAfter", counters[0] > before);

    taskENTER_CRITICAL();
    taskENTER_CRITICAL();
    before = counters[0];
    taskEXIT_CRITICAL();
    DelayMs(3);
    report("whileCritical", counters[0] - before);
    vTaskDelay(1);
    report("ranInDelay", counters[0] > before);
    report("level", SRbits.IPL);
    taskEXIT_CRITICAL();
    report("levelAfter", SRbits.IPL);
}

static void setFlagLater(void *unused)
{
    vTaskDelay(1);
    flag = 1;
}

void _ISR _T4Interrupt(void)
{
    _T4IF = 0;
    T4CONbits.TON = 0;
    flag = 2;
}

void polling(void)
{
    xTaskCreate(setFlagLater, "setter", DEPTH, NULL, 1, NULL);
    while (flag == 0)
        ;
    report("fromTask", flag);

    taskENTER_CRITICAL();
    PR4 = 5000;
    _T4IE = 1;
    T4CONbits.TON = 1;
    while (flag == 1)
        ;
    taskEXIT_CRITICAL();
    report("fromInterrupt", flag);
}

static unsigned long churn(unsigned long seed)
{
    unsigned long a = seed, b = 1, c = 2, d = 3;
    int turn;
    for (turn = 1; turn < 1500; turn++) {
        a = a * 69069 + d;
        b ^= a / turn;
        c += (unsigned)b % turn;
        d = (d << 3) ^ c;
    }
    return a ^ b ^ c ^ d;
}

static void churnInto(void *result)
{
    *(long *)result = churn(*(long *)result);
}

void registersSurvive(void)
{
    unsigned int others = uxTaskGetNumberOfTasks();
    int index, same = 0;
    for (index = 0; index < 3; index++) {
        counters[index] = index;
        xTaskCreate(churnInto, "churn", DEPTH, &counters[index], 1, NULL);
    }
    while (uxTaskGetNumberOfTasks() > others)
        taskYIELD();
    taskENTER_CRITICAL();
    for (index = 0; index < 3; index++)
        same += counters[index] == (long)churn(index);
    taskEXIT_CRITICAL();
    report("same", same);
}

void heap(void)
{
    static xTaskHandle tasks[64];
    size_t atFirst = xPortGetFreeHeapSize();
    char *first = pvPortMalloc(100), *second = pvPortMalloc(101), *third = pvPortMalloc(100);
    char *joined;
    int count = 0, turn;
    report("free", atFirst);
    report("even", ((unsigned)second | (unsigned)third) % 2 == 0);
    vPortFree(first);
    vPortFree(second);
    joined = pvPortMalloc(200);
    report("joined", joined == second);
    vPortFree(joined);
    vPortFree(third);
    vPortFree(NULL);
    report("tooLarge", pvPortMalloc(atFirst + 1) == NULL && pvPortMalloc(0xFFFF) == NULL);
    report("hugeTask", xTaskCreate(suspendSelf, "huge", 0x8001, NULL, 2, NULL));

    while (xTaskCreate(suspendSelf, "filler", DEPTH, NULL, 2, &tasks[count]) == pdPASS)
        count++;
    vTaskDelay(1);
    report("tasks", count);
    while (count > 0)
        vTaskDelete(tasks[--count]);
    for (turn = 0; turn < 200; turn++)
        xTaskCreate(noteAndReturn, "brief", DEPTH, NULL, 2, NULL);
    report("leaked", atFirst - xPortGetFreeHeapSize());
}

static int useStack(int depth)
{
    volatile char bytes[100];
    bytes[depth] = depth;
    return depth == 0 ? 0 : useStack(depth - 1) + bytes[depth];
}

void highWaterMark(void)
{
    int before = uxTaskGetStackHighWaterMark(NULL);
    useStack(5);
    report("used", before - uxTaskGetStackHighWaterMark(NULL));
    report("before", before);
}
