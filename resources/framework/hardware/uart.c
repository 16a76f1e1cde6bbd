#include "flyport/uart.h"
#include "flyport/interrupts.h"
#include "flyport/project.h"

#define LARGEST_DIVISOR 0x10000ul
#define TOLERATED_ERROR_PARTS 50 /* one in fifty: 2 % */
/* Five characters of 12 bits, at 16 cycles a bit and 4 or more a poll, for each unit of UxBRG. */
#define DRAIN_POLLS_PER_DIVISOR 240

static const struct {
    Uart *uart;
    uint8_t receiveIrq;
    uint8_t transmitIrq;
} units[UART_COUNT] = {
    {(Uart *)&U1MODE, IRQ_U1RX, IRQ_U1TX},
    {(Uart *)&U2MODE, IRQ_U2RX, IRQ_U2TX},
    {(Uart *)&U3MODE, IRQ_U3RX, IRQ_U3TX},
    {(Uart *)&U4MODE, IRQ_U4RX, IRQ_U4TX},
};

/* The state of each ring in flyportUartBuffers. Changed with interrupts masked. */
typedef struct {
    uint16_t front;
    volatile uint16_t count;
    bool overflowed;
} Ring;

static Ring rings[UART_COUNT];

Uart *flyportUartOf(int port)
{
    return (Uart *)flyportRegisterArray((Register *)units[port - 1].uart);
}

bool flyportUartIsOn(int port)
{
    return isUartPort(port) && (flyportUartOf(port)->mode & UxMODE_UARTEN) &&
           (flyportUartOf(port)->status & UxSTA_UTXEN);
}

void flyportUartDrain(int port)
{
    if (!flyportUartIsOn(port))
        return;
    Uart *uart = flyportUartOf(port);
    uint32_t polls = (uart->divisor + 1ul) * DRAIN_POLLS_PER_DIVISOR;
    while (!(uart->status & UxSTA_TRMT) && polls != 0)
        polls--;
}

static uint32_t divisorFor(uint32_t clock, uint32_t baud)
{
    uint32_t divisor = clock / baud;
    if (divisor == 0)
        return 1;
    return divisor < LARGEST_DIVISOR ? divisor : LARGEST_DIVISOR;
}

void UARTInit(int port, long baud)
{
    if (!isUartPort(port) || baud <= 0)
        return;
    flyportUartDrain(port);
    const uint32_t slowClock = GetPeripheralClock() / 16;
    uint32_t divisor = divisorFor(slowClock, baud);
    long error = (long)(slowClock / divisor) - baud;
    bool fast = error < 0 || error * TOLERATED_ERROR_PARTS >= baud;
    if (fast)
        divisor = divisorFor(GetPeripheralClock() / 4, baud);

    Uart *uart = flyportUartOf(port);
    uart->mode = fast ? UxMODE_BRGH : 0;
    uart->status = 0;
    uart->divisor = divisor - 1;
}

void UARTOn(int port)
{
    if (!isUartPort(port))
        return;
    Uart *uart = flyportUartOf(port);
    flyportSetBits(&uart->mode, UxMODE_UARTEN);
    flyportSetBits(&uart->status, UxSTA_UTXEN);
    flyportClearInterrupt(units[port - 1].transmitIrq);
    UARTFlush(port);
    flyportEnableInterrupt(units[port - 1].receiveIrq, true);
}

void UARTOff(int port)
{
    if (!isUartPort(port))
        return;
    flyportUartDrain(port);
    flyportEnableInterrupt(units[port - 1].receiveIrq, false);
    flyportEnableInterrupt(units[port - 1].transmitIrq, false);
    flyportClearBits(&flyportUartOf(port)->mode, UxMODE_UARTEN);
    flyportClearInterrupt(units[port - 1].receiveIrq);
    flyportClearInterrupt(units[port - 1].transmitIrq);
}

int UARTBufferSize(int port)
{
    return isUartPort(port) ? rings[port - 1].count : 0;
}

void UARTFlush(int port)
{
    if (isUartPort(port))
        rings[port - 1].count = 0;
}

int UARTRead(int port, char *destination, int count)
{
    if (!isUartPort(port))
        return 0;
    Ring *ring = &rings[port - 1];
    const FlyportBuffer *buffer = &flyportUartBuffers[port - 1];
    int moved = 0;
    if (count > (int)ring->count)
        count = ring->count;

    CpuLevel level = flyportMaskInterrupts();
    while (moved < count && ring->count != 0) {
        destination[moved++] = buffer->bytes[ring->front];
        if (++ring->front == buffer->size)
            ring->front = 0;
        ring->count--;
        flyportRestoreInterrupts(level); /* A long read must not hold interrupts up. */
        flyportMaskInterrupts();
    }
    bool overflowed = ring->overflowed;
    ring->overflowed = false;
    flyportRestoreInterrupts(level);
    return overflowed ? -moved : moved;
}

/* A byte that finds the ring full throws all the others away, as in the original. */
static void store(Ring *ring, const FlyportBuffer *buffer, char byte)
{
    if (ring->count == buffer->size) {
        ring->count = 0;
        ring->overflowed = true;
    }
    uint16_t index = ring->front + ring->count++;
    buffer->bytes[index < buffer->size ? index : index - buffer->size] = byte;
}

void UARTRxInt(int port)
{
    if (!isUartPort(port))
        return;
    Uart *uart = flyportUartOf(port);
    const FlyportBuffer *buffer = &flyportUartBuffers[port - 1];
    flyportClearInterrupt(units[port - 1].receiveIrq);
    while (uart->status & UxSTA_URXDA) {
        CpuLevel level = flyportMaskInterrupts();
        char byte = uart->receive;
        if (buffer->size != 0)
            store(&rings[port - 1], buffer, byte);
        flyportRestoreInterrupts(level);
    }
    /* The receiver stays stopped until an overrun of its own FIFO is cleared. */
    if (uart->status & UxSTA_OERR) {
        flyportClearBits(&uart->status, UxSTA_OERR);
        rings[port - 1].overflowed = true;
    }
}

INTERRUPT_HANDLER _U1RXInterrupt(void)
{
    UARTRxInt(1);
}

INTERRUPT_HANDLER _U2RXInterrupt(void)
{
    UARTRxInt(2);
}

INTERRUPT_HANDLER _U3RXInterrupt(void)
{
    UARTRxInt(3);
}

INTERRUPT_HANDLER _U4RXInterrupt(void)
{
    UARTRxInt(4);
}
