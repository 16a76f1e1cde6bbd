/* One byte each way on an SPI master at 8 MHz. */
#ifndef FLYPORT_DRIVERS_SPI_H
#define FLYPORT_DRIVERS_SPI_H

#include "flyport/cpu.h"

#define SPIxSTAT_SPIRBF 0x0001u
/* A byte takes 16 cycles. This many polls only pass if a program has turned the SPI module off. */
#define SPI_BYTE_POLLS 50

static inline __attribute__((always_inline)) uint8_t exchangeOverSpi(Register *status,
                                                                     Register *buffer, uint8_t byte)
{
    *buffer = byte;
    for (uint16_t polls = SPI_BYTE_POLLS; !(*status & SPIxSTAT_SPIRBF) && polls != 0; polls--) {
    }
    return *buffer;
}

#endif
