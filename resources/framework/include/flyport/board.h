/* Framework internals: the board's wiring, generated from the pin table, and pin remapping. */
#ifndef FLYPORT_BOARD_H
#define FLYPORT_BOARD_H

#include "flyport/cpu.h"

#define LARGEST_PIN_COUNT 34
#define ADC_CHANNEL_COUNT 4
#define NOT_REMAPPABLE 0xFF

enum { START_UNSET, START_INPUT, START_OUTPUT, START_ANALOG, START_U1RX, START_U1TX };

typedef struct {
    Register *direction; /* TRISx, which PORTx and LATx follow. NULL if the pin is no I/O. */
    uint16_t mask;
    uint8_t remap; /* RP or RPI number */
    uint8_t changeNotice;
    uint8_t start;
} FlyportPin;

/* Added to a pin's `direction`. */
#define PORT_OFFSET 1
#define LATCH_OFFSET 2

/* RP numbers. */
typedef struct {
    uint8_t clock;
    uint8_t dataOut;
    uint8_t dataIn;
    uint8_t interrupt;
} FlyportSpiWiring;

extern const int flyportPinCount;
/* By pin - 1. */
extern const FlyportPin flyportPins[];
/* AN numbers, by channel - 1. */
extern const uint8_t flyportAdcInputs[ADC_CHANNEL_COUNT];
/* To the radio, or on the Ethernet board to the flash. */
extern const FlyportSpiWiring flyportSpi1Wiring;

/* hardware/remap.c. NULL for a number that is no I/O pin of this board. */
const FlyportPin *flyportFindPin(int number);
/* They take REMAP_IN_ and REMAP_OUT_ numbers, and say whether the pin can take the function. */
bool flyportRouteInput(uint8_t remap, uint16_t input);
bool flyportRouteOutput(uint8_t remap, uint8_t output);

#endif
