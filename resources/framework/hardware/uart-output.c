/*
 * Sending on a UART, so that the texts of several writers do not mix.
 *
 * A task owns a port for the length of a call, and other tasks wait for it. A writer that has
 * suspended the scheduler cannot wait, so it lets the owner alone run to the end of its call. An
 * interrupt or a critical section can do neither: it first sends the rest of the owner's text.
 */
#include "flyport/kernel.h"
#include "flyport/project.h"
#include "flyport/uart.h"

/* A waiter looks again this often, as the owner may have been suspended or deleted. */
#define OWNER_CHECK_MS 10

typedef struct {
    Task *owner;
    /* The task that lets the owner run although the scheduler is suspended. */
    Task *lender;
    /* The rest of the text that UARTWrite is sending, or NULL. */
    const char *unsent;
} Output;

/* Changed with interrupts masked. */
static Output outputs[UART_COUNT];

/* A suspended owner might never give the port back. */
static bool isTaken(const Output *output)
{
    return output->owner != NULL && output->owner->state == TASK_READY;
}

static bool acquire(Output *output)
{
    CpuLevel level = flyportMaskInterrupts();
    Task *self = flyportCurrentTask;
    bool acquires = flyportSchedulerStarted && level == CPU_LEVEL(0) && output->owner != self;
    if (acquires) {
        while (isTaken(output)) {
            if (flyportCanBlock(level)) {
                self->mutexOwner = &output->owner;
                flyportBlock(output, OWNER_CHECK_MS);
            } else {
                output->lender = self;
                flyportHandOver(output->owner);
            }
        }
        output->owner = self;
        output->lender = NULL;
    }
    flyportRestoreInterrupts(level);
    return acquires;
}

void flyportUartEndText(int port)
{
    Output *output = &outputs[port - 1];
    CpuLevel level = flyportMaskInterrupts();
    if (output->owner == flyportCurrentTask) {
        output->owner = NULL;
        flyportWakeFirst(output);
        if (output->lender != NULL)
            flyportHandOver(output->lender);
    }
    flyportRestoreInterrupts(level);
}

void flyportUartForgetTask(const Task *task)
{
    for (Output *output = outputs; output < outputs + UART_COUNT; output++) {
        if (output->owner == task)
            *output = (Output){0};
    }
}

/* Returns with interrupts masked, or another writer could take the last place. */
static CpuLevel waitForRoom(Uart *uart)
{
    for (;;) {
        while (uart->status & UxSTA_UTXBF) {
        }
        CpuLevel level = flyportMaskInterrupts();
        if (!(uart->status & UxSTA_UTXBF))
            return level;
        flyportRestoreInterrupts(level);
    }
}

static void sendUnsent(int port)
{
    Output *output = &outputs[port - 1];
    Uart *uart = flyportUartOf(port);
    while (output->unsent != NULL) {
        CpuLevel level = waitForRoom(uart);
        if (output->unsent != NULL) {
            uart->transmit = (uint8_t)*output->unsent++;
            if (*output->unsent == '\0')
                output->unsent = NULL;
        }
        flyportRestoreInterrupts(level);
    }
}

bool flyportUartBeginText(int port)
{
    Output *output = &outputs[port - 1];
    bool acquired = acquire(output);
    /* In a trap, reading that text may be what went wrong. */
    if (CORCONbits.IPL3)
        output->unsent = NULL;
    sendUnsent(port);
    return acquired;
}

void UARTWrite(int port, char *text)
{
    if (!isUartPort(port) || *text == '\0')
        return;
    bool acquired = flyportUartBeginText(port);
    outputs[port - 1].unsent = text;
    sendUnsent(port);
    if (acquired)
        flyportUartEndText(port);
}

/* In an interrupt the byte goes at once: one that echoes its input must not be held up for long. */
void UARTWriteCh(int port, char character)
{
    if (!isUartPort(port))
        return;
    Uart *uart = flyportUartOf(port);
    bool acquired = acquire(&outputs[port - 1]);
    if (acquired)
        sendUnsent(port);
    CpuLevel level = waitForRoom(uart);
    uart->transmit = (uint8_t)character;
    flyportRestoreInterrupts(level);
    if (acquired)
        flyportUartEndText(port);
}

void _dbgwrite(char *text)
{
    if (flyportDebugBaud != 0 && flyportUartIsOn(PROGRAMMER_UART))
        UARTWrite(PROGRAMMER_UART, text);
}
