/* Interrupts on the edges of a pin. Bind the pin first: `IOInit(p5, EXT_INT2)`. */
#ifndef __INTLIB_H
#define __INTLIB_H

#include "HWlib.h"

#define intRising 0
#define intFalling 1

#define low_priority 5
#define norm_priority 6
#define high_priority 7

/**
 * Prepares an external interrupt at low_priority. It stays off until INTEnable.
 * @param number 2, 3 or 4.
 * @param handler Runs inside the interrupt, so keep it short and let it wait for nothing.
 * @param edge intRising or intFalling.
 */
void INTInit(int number, void handler(), BOOL edge);

/**
 * Turns an interrupt on. An edge from before is forgotten.
 * @param number 2, 3 or 4.
 */
void INTEnable(int number);

/**
 * Turns an interrupt off.
 * @param number 2, 3 or 4.
 */
void INTDisable(int number);

/**
 * Replaces an interrupt's handler.
 * @param number 2, 3 or 4.
 * @param handler The new one.
 */
void INTAttach(int number, void handler());

/**
 * Removes an interrupt's handler. The interrupt still wakes the board from sleep.
 * @param number 2, 3 or 4.
 */
void INTDetach(int number);

/**
 * Sets which other interrupts this one may break into.
 * @param number 2, 3 or 4.
 * @param priority low_priority, norm_priority or high_priority.
 */
void INTPriority(int number, BYTE priority);

#endif
