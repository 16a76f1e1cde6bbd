/*
 * What the sources of the peripheral library share. Their public headers are generated, by
 * electron/project/generated/peripheral-library. No public function calls another, so a project may
 * replace any one of them.
 */
#ifndef FLYPORT_PERIPHERAL_LIBRARY_SHARED_H
#define FLYPORT_PERIPHERAL_LIBRARY_SHARED_H

/* Here the options are the plain values of their bits. */
#define USE_AND_OR

#include "flyport/interrupts.h"

/* In the ConfigInt calls, the four bits for a unit's second interrupt lie above the first's. */
#define SECOND_INTERRUPT(config) ((config) >> 4)

/* A unit's registers as a structure, given the first of them. */
#define UNIT(Type, first) ((Type *)flyportRegisterArray(&first))

/* `config` has the priority in bits 0 to 2, and in bit 3 whether to enable. */
void flyportConfigureInterrupt(uint8_t irq, unsigned int config);
void flyportCloseInterrupt(uint8_t irq);

/* Spends about 20 cycles of a time limit, or gives false if none are left. */
bool flyportKeepWaiting(unsigned int *turnsLeft);

/* A buffer holds words for a unit in a wide mode, and otherwise bytes. */
unsigned int flyportItemAt(const void *buffer, bool isWide, unsigned int index);
void flyportStoreItem(void *buffer, bool isWide, unsigned int index, unsigned int item);

#endif
