/* Peripheral pin select. */
#include "flyport/board.h"
#include "flyport/device-numbers.h"
#include "flyport/uart.h"

#define FIRST_INPUT_ONLY_REMAP 32
#define OSCCON_IOLOCK 0x40

const FlyportPin *flyportFindPin(int number)
{
    if (number < 1 || number > flyportPinCount || flyportPins[number - 1].direction == NULL)
        return NULL;
    return &flyportPins[number - 1];
}

/* Leaves the lock as it was: some libraries set it, and others rely on finding it open. */
static void writeSelector(volatile uint8_t *selector, uint8_t value)
{
    CpuLevel level = flyportMaskInterrupts();
    uint8_t control = OSCCON;
    __builtin_write_OSCCONL(control & ~OSCCON_IOLOCK);
    *selector = value;
    __builtin_write_OSCCONL(control);
    flyportRestoreInterrupts(level);
}

bool flyportRouteInput(uint8_t remap, uint16_t input)
{
    if (remap == NOT_REMAPPABLE)
        return false;
    writeSelector((volatile uint8_t *)input, remap);
    return true;
}

bool flyportRouteOutput(uint8_t remap, uint8_t output)
{
    if (remap >= FIRST_INPUT_ONLY_REMAP)
        return false;
    writeSelector((volatile uint8_t *)flyportRegisterArray(&RPOR0) + remap, output);
    return true;
}

void flyportRouteProgrammerLine(void)
{
    for (const FlyportPin *pin = flyportPins; pin < flyportPins + flyportPinCount; pin++) {
        if (pin->start == START_U1RX)
            flyportRouteInput(pin->remap, REMAP_IN_U1RX);
        else if (pin->start == START_U1TX)
            flyportRouteOutput(pin->remap, REMAP_OUT_U1TX);
    }
}
