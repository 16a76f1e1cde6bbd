/* Several writers on UART1 at once. Each line is one letter, 20 times. */
#include "remote.h"

#define LINE(letter) TEN(letter) TEN(letter) "\n"
#define TEN(x) x x x x x x x x x x
#define LINES_EACH 8

enum { BY_UART_WRITE, BY_PRINTF, BY_PUTS };
enum { FROM_TASK, FROM_SUSPENDED_SCHEDULER, FROM_CRITICAL_SECTION, FROM_INTERRUPT };

static int backgroundCall;
static volatile int backgroundLines;

static void writeInBackground(void *unused)
{
    for (; backgroundLines < LINES_EACH; backgroundLines++) {
        if (backgroundCall == BY_UART_WRITE)
            UARTWrite(1, LINE("b"));
        else if (backgroundCall == BY_PRINTF)
            printf("%s%.10s\n", TEN("b"), LINE("b"));
        else
            puts(TEN("b") TEN("b"));
    }
}

static xTaskHandle startBackground(int call)
{
    xTaskHandle task;
    backgroundCall = call;
    backgroundLines = 0;
    xTaskCreate(writeInBackground, "back", 150, NULL, 1, &task);
    vTaskPrioritySet(NULL, 2);
    return task;
}

/* The next tick finds the other task in the middle of a line. */
static void letOthersWrite(void)
{
    portTickType now = xTaskGetTickCount();
    vTaskDelayUntil(&now, 1);
}

void __attribute__((interrupt, auto_psv)) _T4Interrupt(void)
{
    _T4IF = 0;
    UARTWrite(1, LINE("f"));
}

/* Gives how often the other task got on with its own code while this one had locked it out. */
int interruptWriter(int call, int from)
{
    int line, intrusions = 0;
    startBackground(call);
    _T4IE = 1;
    for (line = 0; line < LINES_EACH; line++) {
        letOthersWrite();
        if (from == FROM_TASK) {
            printf("%s", LINE("f"));
        } else if (from == FROM_SUSPENDED_SCHEDULER) {
            int before;
            vTaskSuspendAll();
            before = backgroundLines;
            _dbgwrite(TEN("f"));
            _dbgwrite(TEN("f") "\n");
            intrusions += backgroundLines != before;
            xTaskResumeAll();
        } else if (from == FROM_CRITICAL_SECTION) {
            taskENTER_CRITICAL();
            printf("%s", LINE("f"));
            taskEXIT_CRITICAL();
        } else {
            _T4IF = 1;
        }
    }
    while (backgroundLines < LINES_EACH)
        letOthersWrite();
    return intrusions;
}

void stopWriter(int deletes)
{
    xTaskHandle task = startBackground(BY_UART_WRITE);
    letOthersWrite();
    if (deletes)
        vTaskDelete(task);
    else
        vTaskSuspend(task);
    UARTWrite(1, LINE("f"));
}
