/* Framework internals: the border between the kernel's heap and the stack of main(). */
#ifndef FLYPORT_HEAP_H
#define FLYPORT_HEAP_H

#include <stdint.h>

/* The value of SPLIM for main(), and later for the idle task. */
uint16_t *flyportMainStackLimit(void);

#endif
