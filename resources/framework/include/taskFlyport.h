/* The one header that a program needs: it brings the whole framework. */
#ifndef FLYPORT_TASK_FLYPORT_H
#define FLYPORT_TASK_FLYPORT_H

#include "HWlib.h"
#include "INTlib.h"
#include "RTCClib.h"
#include "TCPIP Stack/TCPIP.h"

/** The task that runs FlyportTask; NULL once that has returned. */
extern xTaskHandle hFlyTask;

/**
 * Your program. It runs as a task of priority 1 once the board is set up, and usually loops for
 * ever. If it returns, other tasks and interrupts go on.
 */
void FlyportTask();

#endif
