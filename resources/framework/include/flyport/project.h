/* Framework internals: what ties the framework to one project. */
#ifndef FLYPORT_PROJECT_H
#define FLYPORT_PROJECT_H

#include <stdint.h>

#define UART_COUNT 4

typedef struct {
    char *bytes;
    uint16_t size;
} FlyportBuffer;

/* Generated from flyport.json. */

/* 0 when debug output is off. */
extern const long flyportDebugBaud;
/* By port - 1. A port that has no buffer has size 0. */
extern const FlyportBuffer flyportUartBuffers[UART_COUNT];
/* The record and the stack of the task "FLY". */
extern const FlyportBuffer flyportUserTaskMemory;

/* Steps of start-up. startup/defaults.c has the defaults, which generated code may replace. */

/* Runs after HWInit, before anything is printed. */
void flyportApplyPinPlan(void);

#endif
