/* Framework internals: the serial ports. */
#ifndef FLYPORT_UART_H
#define FLYPORT_UART_H

#include <stdbool.h>
#include "HWlib.h"

#define PROGRAMMER_UART 1

bool flyportUartIsOn(int port);
/* Waits until the last byte has left, but not for ever: flow control may be holding it. */
void flyportUartDrain(int port);
/* hardware/remap.c: UART1 to p13 and p15. */
void flyportRouteProgrammerLine(void);

#endif
