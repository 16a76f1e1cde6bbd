#include "drivers/mrf24w/bus.h"
#include "TCPIP Stack/Delay.h"
#include "drivers/spi.h"
#include "drivers/time-limit.h"
#include "flyport/interrupts.h"
#include "flyport/network.h"

/* Master, mode 3, 8 MHz. */
#define SPI_CONTROL 0x027B
#define READ 0x40
#define FILLER 0xFF
#define INTERRUPT_PRIORITY 4

#define POWER_STATUS 0x3E
#define ASLEEP 0x0001
#define WINDOW_BUSY 0x0001
#define FIRST_SECOND_LEVEL_WINDOW 2
/* Microchip's driver does not tell these four apart. One move runs at a time, so any will do. */
#define SECOND_LEVEL_FINISHED 0x3C

/* The module's capacitors have to charge before it leaves reset. */
#define CHARGE_MS 2
#define MOVE_LIMIT_MS 500
#define WAKE_LIMIT_MS 500
#define SEEK_LIMIT_MS 5

/* The result register follows `move`, and the status register `index`. */
typedef struct {
    uint8_t data;
    uint8_t move;
    uint8_t index;
    uint8_t finishedFlags;
} WindowRegisters;

static const WindowRegisters windows[] = {
    {0x20, 0x25, 0x27, 0x02},
    {0x21, 0x29, 0x2B, 0x04},
    {0x06, 0x18, 0x1A, SECOND_LEVEL_FINISHED},
    {0x07, 0x1C, 0x1E, SECOND_LEVEL_FINISHED},
    {0x08, 0x0A, 0x0C, SECOND_LEVEL_FINISHED},
};

bool flyportRadioFailed = true;
static bool maySleep;

/* The line stays low until the task has served the module, so one edge is all that is wanted. */
INTERRUPT_HANDLER _INT1Interrupt(void)
{
    _INT1IE = 0;
    _INT1IF = 0;
    flyportNetWake();
}

void flyportRadioArmInterrupt(void)
{
    _INT1IF = 0;
    if (radioInterruptIsPending())
        flyportNetWake();
    else
        _INT1IE = 1;
}

void flyportRadioOpenBus(void)
{
    _INT1IE = 0;
    _INT1EP = 1;
    _INT1IP = INTERRUPT_PRIORITY;
    RADIO_SELECT_LAT = 1;
    RADIO_SELECT_TRIS = 0;
    RADIO_HIBERNATE_LAT = 0;
    RADIO_HIBERNATE_TRIS = 0;
    DelayMs(CHARGE_MS);
    RADIO_RESET_LAT = 1;
    RADIO_RESET_TRIS = 0;
    SPI1STAT = 0;
    SPI1CON1 = SPI_CONTROL;
    SPI1CON2 = 0;
    SPI1STATbits.SPIEN = 1;
}

void flyportRadioPowerDown(void)
{
    _INT1IE = 0;
    RADIO_HIBERNATE_LAT = 1;
    RADIO_RESET_LAT = 0;
    flyportRadioFailed = true;
    maySleep = false;
}

/* Not inlined, to save flash. Only the loops that move a window's bytes inline the exchange. */
static __attribute__((noinline)) uint8_t exchange(uint8_t byte)
{
    return exchangeOverSpi(&SPI1STAT, &SPI1BUF, byte);
}

static inline void begin(uint8_t first)
{
    RADIO_SELECT_LAT = 0;
    exchange(first);
}

static inline void end(void)
{
    RADIO_SELECT_LAT = 1;
}

uint8_t flyportRadioRead8(uint8_t reg)
{
    begin(READ | reg);
    uint8_t value = exchange(FILLER);
    end();
    return value;
}

void flyportRadioWrite8(uint8_t reg, uint8_t value)
{
    begin(reg);
    exchange(value);
    end();
}

uint16_t flyportRadioRead16(uint8_t reg)
{
    begin(READ | reg);
    uint16_t value = (uint16_t)exchange(FILLER) << 8;
    value |= exchange(FILLER);
    end();
    return value;
}

void flyportRadioWrite16(uint8_t reg, uint16_t value)
{
    begin(reg);
    exchange(value >> 8);
    exchange(value);
    end();
}

uint16_t flyportRadioReadIndirect(uint8_t number)
{
    flyportRadioWrite16(RADIO_INDIRECT_NUMBER, number);
    return flyportRadioRead16(RADIO_INDIRECT_VALUE);
}

void flyportRadioWriteIndirect(uint8_t number, uint16_t value)
{
    flyportRadioWrite16(RADIO_INDIRECT_NUMBER, number);
    flyportRadioWrite16(RADIO_INDIRECT_VALUE, value);
}

void flyportRadioAllowSleep(void)
{
    if (!maySleep)
        flyportRadioWrite16(RADIO_SLEEP_CONTROL, 1);
    maySleep = true;
}

void flyportRadioForbidSleep(void)
{
    maySleep = false;
    flyportRadioWrite16(RADIO_SLEEP_CONTROL, 0);
    WaitStart start = beginWait();
    while (!flyportRadioFailed && flyportRadioReadIndirect(POWER_STATUS) & ASLEEP)
        flyportRadioFailed = hasWaited(start, WAKE_LIMIT_MS);
}

void flyportRadioWake(void)
{
    if (maySleep)
        flyportRadioForbidSleep();
}

static void clearFinished(RadioWindow window)
{
    uint8_t flag = windows[window].finishedFlags;
    if (window >= FIRST_SECOND_LEVEL_WINDOW) {
        flyportRadioWrite16(RADIO_FLAGS_2, flag);
        flag = RADIO_FLAG_SECOND_LEVEL;
    }
    flyportRadioWrite8(RADIO_FLAGS, flag);
}

static bool hasFinished(RadioWindow window)
{
    if (!radioInterruptIsPending())
        return false;
    uint8_t flags = window >= FIRST_SECOND_LEVEL_WINDOW ? flyportRadioRead16(RADIO_FLAGS_2)
                                                        : flyportRadioRead8(RADIO_FLAGS);
    return (flags & windows[window].finishedFlags) != 0;
}

uint16_t flyportRadioMove(RadioWindow window, uint16_t command)
{
    flyportRadioWake();
    if (flyportRadioFailed)
        return 0;
    _INT1IE = 0;
    clearFinished(window);
    flyportRadioWrite16(windows[window].move, command);
    WaitStart start = beginWait();
    while (!hasFinished(window)) {
        if (hasWaited(start, MOVE_LIMIT_MS)) {
            flyportRadioFailed = true;
            return 0;
        }
    }
    clearFinished(window);
    uint16_t result = flyportRadioRead16(windows[window].move + 1);
    flyportRadioArmInterrupt();
    return result;
}

void flyportRadioSeek(RadioWindow window, uint16_t index)
{
    flyportRadioWake();
    if (flyportRadioFailed)
        return;
    flyportRadioWrite16(windows[window].index, index);
    WaitStart start = beginWait();
    while (flyportRadioRead16(windows[window].index + 1) & WINDOW_BUSY) {
        if (hasWaited(start, SEEK_LIMIT_MS))
            return;
    }
}

void flyportRadioRead(RadioWindow window, void *bytes, uint16_t length)
{
    uint8_t *next = bytes;
    if (flyportRadioFailed) {
        while (length-- != 0)
            *next++ = 0;
        return;
    }
    begin(READ | windows[window].data);
    while (length-- != 0)
        *next++ = exchangeOverSpi(&SPI1STAT, &SPI1BUF, FILLER);
    end();
}

void flyportRadioWrite(RadioWindow window, const void *bytes, uint16_t length)
{
    const uint8_t *next = bytes;
    if (flyportRadioFailed || length == 0)
        return;
    begin(windows[window].data);
    while (length-- != 0)
        exchangeOverSpi(&SPI1STAT, &SPI1BUF, *next++);
    end();
}
