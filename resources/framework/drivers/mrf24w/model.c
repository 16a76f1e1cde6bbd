/* Which of the two modules the board has. */
#include "drivers/mrf24w/radio.h"

const RadioModel *flyportRadio;

/*
 * Reads a register instead of sending a request, because frames that arrive before a request's
 * confirm are lost.
 */
bool flyportRadioIsStillSetUp(void)
{
    return flyportRadioRead8(RADIO_MASK) == flyportRadio->interruptMask;
}
