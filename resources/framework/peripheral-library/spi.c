#include "peripheral-library/shared.h"
#include "peripheral_24F/spi.h"

typedef volatile struct {
    SPI1STATBITS status;
    SPI1CON1BITS control;
    SPI1CON2BITS control2;
    unsigned int unused, buffer;
} Spi;

#define PORT(n) UNIT(Spi, SPI##n##STAT)

static bool hasData(Spi *port)
{
    return port->control2.SPIBEN ? !port->status.SRXMPT : port->status.SPIRBF;
}

static void send(Spi *port, unsigned int item)
{
    while (port->status.SPITBF && port->status.SPIEN) {
    }
    port->buffer = port->control.MODE16 ? item : (uint8_t)item;
}

static unsigned int take(Spi *port)
{
    return port->control.MODE16 ? port->buffer : (uint8_t)port->buffer;
}

static void sendAll(Spi *port, unsigned int length, const void *buffer)
{
    for (unsigned int index = 0; index < length; index++)
        send(port, flyportItemAt(buffer, port->control.MODE16, index));
}

static unsigned int receive(Spi *port, unsigned int length, void *buffer, unsigned int wait)
{
    for (unsigned int index = 0; index < length; index++) {
        for (unsigned int turns = wait; !hasData(port);) {
            if (!flyportKeepWaiting(&turns))
                return length - index;
        }
        flyportStoreItem(buffer, port->control.MODE16, index, take(port));
    }
    return 0;
}

/* The mode may change only while the port is off. */
#define FUNCTIONS(n)                                                                               \
    void OpenSPI##n(unsigned int config1, unsigned int config2, unsigned int status)               \
    {                                                                                              \
        SPI##n##STAT = 0;                                                                          \
        SPI##n##CON1 = config1;                                                                    \
        SPI##n##CON2 = config2;                                                                    \
        SPI##n##STAT = status;                                                                     \
    }                                                                                              \
    void CloseSPI##n(void)                                                                         \
    {                                                                                              \
        SPI##n##STATbits.SPIEN = 0;                                                                \
        flyportCloseInterrupt(IRQ_SPI##n);                                                         \
        flyportCloseInterrupt(IRQ_SPI##n##Err);                                                    \
    }                                                                                              \
    void ConfigIntSPI##n(unsigned int config)                                                      \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_SPI##n, config);                                             \
        flyportConfigureInterrupt(IRQ_SPI##n##Err, SECOND_INTERRUPT(config));                      \
    }                                                                                              \
    char DataRdySPI##n(void)                                                                       \
    {                                                                                              \
        return hasData(PORT(n));                                                                   \
    }                                                                                              \
    unsigned int ReadSPI##n(void)                                                                  \
    {                                                                                              \
        return take(PORT(n));                                                                      \
    }                                                                                              \
    void WriteSPI##n(unsigned int data)                                                            \
    {                                                                                              \
        send(PORT(n), data);                                                                       \
    }                                                                                              \
    void putsSPI##n(unsigned int length, unsigned int *buffer)                                     \
    {                                                                                              \
        sendAll(PORT(n), length, buffer);                                                          \
    }                                                                                              \
    unsigned int getsSPI##n(unsigned int length, unsigned int *buffer, unsigned int wait)          \
    {                                                                                              \
        return receive(PORT(n), length, buffer, wait);                                             \
    }

FUNCTIONS(1)
FUNCTIONS(2)
FUNCTIONS(3)
