/* Which of the two modules the board has. */
#include "drivers/mrf24w/radio.h"

const RadioModel *flyportRadio;

/* A request would show more, but frames that come before its confirm would be lost. */
bool flyportRadioKeepsSetUp(void)
{
    return flyportRadioRead8(RADIO_MASK) == flyportRadio->interruptMask;
}
