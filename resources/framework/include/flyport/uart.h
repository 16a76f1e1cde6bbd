/* Framework internals: the serial ports. */
#ifndef FLYPORT_UART_H
#define FLYPORT_UART_H

#include <stdbool.h>
#include "HWlib.h"
#include "flyport/cpu.h"
#include "flyport/device-numbers.h"
#include "flyport/project.h"

#define PROGRAMMER_UART 1

typedef struct {
    Register mode, status, transmit, receive, divisor;
} Uart;

static inline bool isUartPort(int port)
{
    return port >= 1 && port <= UART_COUNT;
}

Uart *flyportUartOf(int port);
bool flyportUartIsOn(int port);
/* Waits until the last byte has left, but not for ever: flow control may be holding it. */
void flyportUartDrain(int port);
/* hardware/uart-output.c: keeps other tasks' output away until the end, which is due after true. */
bool flyportUartBeginText(int port);
void flyportUartEndText(int port);
/* With interrupts masked: a task that is deleted gives up its ports and its text. */
struct Task;
void flyportUartForgetTask(const struct Task *task);
/* hardware/remap.c: UART1 to p13 and p15. */
void flyportRouteProgrammerLine(void);

#endif
