#include "taskFlyport.h"

typedef struct {
    int pin;
    int halfPeriodMs;
} Blinker;

static Blinker fast = {p19, 200};
static Blinker slow = {p21, 700};

// The blinkers send their pin's number through this queue, and FlyportTask prints it.
static xQueueHandle flashes;

// Both tasks run this function, each with its own Blinker and its own local variables.
static void blink(void *parameter)
{
    Blinker *blinker = parameter;
    portTickType lastWake = xTaskGetTickCount();

    while (1) {
        IOPut(blinker->pin, toggle);
        if (IOGet(blinker->pin))
            xQueueSend(flashes, &blinker->pin, 0);
        vTaskDelayUntil(&lastWake, blinker->halfPeriodMs); // Unlike vTaskDelay, in milliseconds.
    }
}

void FlyportTask()
{
    int pin;

    flashes = xQueueCreate(4, sizeof(int));
    // Function, name, stack size in words, parameter, priority, handle.
    xTaskCreate(blink, "fast", configMINIMAL_STACK_SIZE, &fast, 2, NULL);
    xTaskCreate(blink, "slow", configMINIMAL_STACK_SIZE, &slow, 2, NULL);

    while (1) {
        xQueueReceive(flashes, &pin, portMAX_DELAY); // Sleeps until an item comes.
        printf("p%d is on\r\n", pin);
    }
}
