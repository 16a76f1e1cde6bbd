#include "flyport/board.h"
#include "flyport/device-numbers.h"
#include "flyport/uart.h"

void HWInit(int configuration)
{
    if (configuration != HWDEFAULT)
        return;
    for (int io = 1; io <= flyportPinCount; io++) {
        uint8_t start = flyportPins[io - 1].start;
        if (start == START_INPUT)
            IOInit(io, IN);
        else if (start == START_OUTPUT)
            IOInit(io, OUT);
    }
    ADCInit();
    flyportRouteProgrammerLine();
    flyportRouteOutput(flyportSpi1Wiring.clock, REMAP_OUT_SCK1OUT);
    flyportRouteOutput(flyportSpi1Wiring.dataOut, REMAP_OUT_SDO1);
    flyportRouteInput(flyportSpi1Wiring.dataIn, REMAP_IN_SDI1);
    flyportRouteInput(flyportSpi1Wiring.interrupt, REMAP_IN_INT1);
}
