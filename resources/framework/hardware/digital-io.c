#include "HWlib.h"
#include "flyport/board.h"
#include "flyport/device-numbers.h"

#define NO_FUNCTION 0
#define DEBOUNCE_TICKS (TICKS_PER_SECOND / 50)

static const uint16_t inputFunctions[] = {
    [UART1RX] = REMAP_IN_U1RX,   [UART1CTS] = REMAP_IN_U1CTS, [UART2RX] = REMAP_IN_U2RX,
    [UART2CTS] = REMAP_IN_U2CTS, [UART3RX] = REMAP_IN_U3RX,   [UART3CTS] = REMAP_IN_U3CTS,
    [UART4RX] = REMAP_IN_U4RX,   [UART4CTS] = REMAP_IN_U4CTS, [EXT_INT2] = REMAP_IN_INT2,
    [EXT_INT3] = REMAP_IN_INT3,  [EXT_INT4] = REMAP_IN_INT4,  [SPICLKIN] = REMAP_IN_SCK2IN,
    [SPI_IN] = REMAP_IN_SDI2,    [SPI_SS] = REMAP_IN_SS2IN,   [TIM_4_CLK] = REMAP_IN_T4CK,
};

static const uint8_t outputFunctions[] = {
    [UART1TX] = REMAP_OUT_U1TX,      [UART1RTS] = REMAP_OUT_U1RTS,    [UART2TX] = REMAP_OUT_U2TX,
    [UART2RTS] = REMAP_OUT_U2RTS,    [UART3TX] = REMAP_OUT_U3TX,      [UART3RTS] = REMAP_OUT_U3RTS,
    [UART4TX] = REMAP_OUT_U4TX,      [UART4RTS] = REMAP_OUT_U4RTS,    [SPI_OUT] = REMAP_OUT_SDO2,
    [SPICLKOUT] = REMAP_OUT_SCK2OUT, [SPI_SS_OUT] = REMAP_OUT_SS2OUT,
};

/* By pin - 1. A pin that was never set up counts as an output, whose mode is 0. */
static uint8_t modes[LARGEST_PIN_COUNT];
static volatile bool rememberedLevels[LARGEST_PIN_COUNT];

static void setMode(int io, const FlyportPin *pin, uint8_t mode)
{
    unsigned int word = pin->changeNotice / 16;
    uint16_t mask = 1u << pin->changeNotice % 16;
    Register *pullUp = flyportRegisterArray(&CNPU1) + word;
    Register *pullDown = flyportRegisterArray(&CNPD1) + word;
    /* Off before on, so that the two resistors are never connected together. */
    if (mode != INUp)
        flyportClearBits(pullUp, mask);
    flyportWriteBits(pullDown, mask, mode == INDown);
    if (mode == INUp)
        flyportSetBits(pullUp, mask);
    flyportWriteBits(pin->direction, pin->mask, mode != OUT);
    modes[io - 1] = mode;
}

void IOInit(int io, int function)
{
    const FlyportPin *pin = flyportFindPin(io);
    if (pin == NULL)
        return;
    if (function >= OUT && function <= INDown) {
        setMode(io, pin, function);
    } else if (function >= UART1RX && function <= TIM_4_CLK) {
        bool isInterrupt = function >= EXT_INT2 && function <= EXT_INT4;
        if (flyportRouteInput(pin->remap, inputFunctions[function]) && !isInterrupt)
            setMode(io, pin, IN);
    } else if (function >= UART1TX && function <= SPI_SS_OUT) {
        flyportRouteOutput(pin->remap, outputFunctions[function]);
    } else if (function == RESET_PPS) {
        flyportRouteOutput(pin->remap, NO_FUNCTION);
    }
}

void IOPut(int io, int value)
{
    const FlyportPin *pin = flyportFindPin(io);
    if (pin == NULL || value < OFF || value > TOGGLE)
        return;
    bool high = value == TOGGLE ? !rememberedLevels[io - 1] : value == ON;
    rememberedLevels[io - 1] = high;
    flyportWriteBits(pin->direction + LATCH_OFFSET, pin->mask, high);
}

static bool sample(const FlyportPin *pin)
{
    return (pin->direction[PORT_OFFSET] & pin->mask) != 0;
}

int IOGet(int io)
{
    const FlyportPin *pin = flyportFindPin(io);
    if (pin == NULL)
        return 0;
    if (modes[io - 1] != OUT)
        rememberedLevels[io - 1] = sample(pin);
    return rememberedLevels[io - 1];
}

int IOButtonState(int io)
{
    static bool bouncing;
    static DWORD lastEdge;

    const FlyportPin *pin = flyportFindPin(io);
    if (pin == NULL || (bouncing && TickGet() - lastEdge <= (DWORD)DEBOUNCE_TICKS))
        return 0;
    bool high = sample(pin);
    bouncing = high != rememberedLevels[io - 1];
    if (!bouncing)
        return 0;
    lastEdge = TickGet();
    rememberedLevels[io - 1] = high;
    return high == (modes[io - 1] == INUp) ? RELEASED : PRESSED;
}

void PowerLed(int value)
{
    if (value < OFF || value > TOGGLE)
        return;
    flyportWriteBits(&LATE, 1u << 4, value == TOGGLE ? !_LATE4 : value == ON);
    _TRISE4 = 0;
}
