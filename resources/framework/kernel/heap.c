/*
 * The kernel's heap, for tasks and queues: all the RAM that the program's variables leave. It
 * grows down from the top, towards the stack of main(), which the idle task inherits.
 *
 * Blocks lie end to end from `lowest` to the top. Each starts with a word that holds its size.
 */
#include "flyport/heap.h"
#include "flyport/kernel.h"

/* Interrupts run on the stack that they find, and callbacks that call sprintf are common. */
#define MAIN_STACK_RESERVE_BYTES 512
#define IN_USE 1u
#define HEADER_BYTES sizeof(uint16_t)
#define SMALLEST_BLOCK_BYTES 8

extern char _SPLIM_init[];

static uint16_t heapBytes;

static uint16_t top(void)
{
    return (uint16_t)_SPLIM_init & ~1u;
}

static uint16_t lowest(void)
{
    return top() - heapBytes;
}

static uint16_t *header(uint16_t block)
{
    return (uint16_t *)block;
}

static uint16_t blockSize(uint16_t block)
{
    return *header(block) & ~IN_USE;
}

static bool isFree(uint16_t block)
{
    return block < top() && !(*header(block) & IN_USE);
}

uint16_t *flyportMainStackLimit(void)
{
    return (uint16_t *)(lowest() - STACK_HEADROOM_BYTES);
}

static uint16_t roomToGrow(void)
{
    uint16_t *mainStack =
        flyportSchedulerStarted ? flyportIdleTask.stackBase : flyportStackPointer();
    uint16_t reserved = (uint16_t)mainStack + MAIN_STACK_RESERVE_BYTES;
    return lowest() > reserved ? lowest() - reserved : 0;
}

static void resize(uint16_t bytes)
{
    heapBytes = bytes;
    flyportIdleTask.stackLimit = flyportMainStackLimit();
    if (!flyportSchedulerStarted || flyportCurrentTask == &flyportIdleTask)
        SPLIM = (uint16_t)flyportIdleTask.stackLimit;
}

static void *allocate(uint16_t size)
{
    uint16_t block = lowest();
    while (block < top() && !(isFree(block) && blockSize(block) >= size))
        block += blockSize(block);

    if (block >= top()) {
        if (size > roomToGrow())
            return NULL;
        resize(heapBytes + size);
        block = lowest();
    } else if (blockSize(block) - size >= SMALLEST_BLOCK_BYTES) {
        *header(block + size) = blockSize(block) - size;
    } else {
        size = blockSize(block);
    }
    *header(block) = size | IN_USE;
    return (void *)(block + HEADER_BYTES);
}

void *pvPortMalloc(size_t size)
{
    if (size == 0 || size > top())
        return NULL;
    vTaskSuspendAll();
    void *memory = allocate((size + HEADER_BYTES + 1) & ~1u);
    xTaskResumeAll();
    return memory;
}

/* Writes to headers only: a task that deletes itself is still running on the block. */
void vPortFree(void *memory)
{
    if ((uint16_t)memory <= lowest() || (uint16_t)memory >= top())
        return;
    vTaskSuspendAll();
    *header((uint16_t)memory - HEADER_BYTES) &= ~IN_USE;
    for (uint16_t block = lowest(); block < top(); block += blockSize(block)) {
        while (isFree(block) && isFree(block + blockSize(block)))
            *header(block) += blockSize(block + blockSize(block));
    }
    if (isFree(lowest()))
        resize(heapBytes - blockSize(lowest()));
    xTaskResumeAll();
}

size_t xPortGetFreeHeapSize(void)
{
    vTaskSuspendAll();
    size_t bytes = roomToGrow();
    for (uint16_t block = lowest(); block < top(); block += blockSize(block)) {
        if (isFree(block))
            bytes += blockSize(block);
    }
    xTaskResumeAll();
    return bytes;
}
