#include "peripheral-library/shared.h"
#include "peripheral_24F/uart.h"

typedef struct {
    Register mode, status, transmit, receive, divisor;
} Uart;

#define PORT(n) UNIT(Uart, U##n##MODE)

static bool isWide(Uart *port)
{
    return (port->mode & ~UART_PARITY_MASK) == UART_NO_PAR_9BIT;
}

static void send(Uart *port, unsigned int item)
{
    while (port->status & UxSTA_UTXBF) {
    }
    port->transmit = isWide(port) ? item : (uint8_t)item;
}

static unsigned int take(Uart *port)
{
    return isWide(port) ? port->receive : (uint8_t)port->receive;
}

static void sendAll(Uart *port, const void *buffer)
{
    unsigned int item;
    for (unsigned int index = 0; (item = flyportItemAt(buffer, isWide(port), index)); index++)
        send(port, item);
}

static unsigned int receive(Uart *port, unsigned int length, void *buffer, unsigned int wait)
{
    for (unsigned int index = 0; index < length; index++) {
        for (unsigned int turns = wait; !(port->status & UxSTA_URXDA);) {
            if (!flyportKeepWaiting(&turns))
                return length - index;
        }
        flyportStoreItem(buffer, isWide(port), index, take(port));
    }
    return 0;
}

/* The transmitter can be turned on only after the port. */
#define FUNCTIONS(n)                                                                               \
    void OpenUART##n(unsigned int mode, unsigned int status, unsigned int divisor)                 \
    {                                                                                              \
        U##n##BRG = divisor;                                                                       \
        U##n##MODE = mode;                                                                         \
        U##n##STA = status;                                                                        \
    }                                                                                              \
    void CloseUART##n(void)                                                                        \
    {                                                                                              \
        U##n##MODEbits.UARTEN = 0;                                                                 \
        flyportCloseInterrupt(IRQ_U##n##RX);                                                       \
        flyportCloseInterrupt(IRQ_U##n##TX);                                                       \
    }                                                                                              \
    void ConfigIntUART##n(unsigned int config)                                                     \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_U##n##RX, config);                                           \
        flyportConfigureInterrupt(IRQ_U##n##TX, SECOND_INTERRUPT(config));                         \
    }                                                                                              \
    char BusyUART##n(void)                                                                         \
    {                                                                                              \
        return !U##n##STAbits.TRMT;                                                                \
    }                                                                                              \
    char DataRdyUART##n(void)                                                                      \
    {                                                                                              \
        return U##n##STAbits.URXDA;                                                                \
    }                                                                                              \
    unsigned int ReadUART##n(void)                                                                 \
    {                                                                                              \
        return take(PORT(n));                                                                      \
    }                                                                                              \
    void WriteUART##n(unsigned int data)                                                           \
    {                                                                                              \
        send(PORT(n), data);                                                                       \
    }                                                                                              \
    void putsUART##n(unsigned int *buffer)                                                         \
    {                                                                                              \
        sendAll(PORT(n), buffer);                                                                  \
    }                                                                                              \
    unsigned int getsUART##n(unsigned int length, unsigned int *buffer, unsigned int wait)         \
    {                                                                                              \
        return receive(PORT(n), length, buffer, wait);                                             \
    }

FUNCTIONS(1)
FUNCTIONS(2)
FUNCTIONS(3)
FUNCTIONS(4)
