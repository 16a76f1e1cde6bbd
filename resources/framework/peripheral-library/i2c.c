#include "peripheral-library/shared.h"
#include "peripheral_24F/i2c.h"

#define STEP_BITS (I2CxCON_SEN | I2CxCON_RSEN | I2CxCON_PEN | I2CxCON_RCEN | I2CxCON_ACKEN)
#define BYTE_COLLIDED (-1)
#define TEXT_COLLIDED (-3)
/* The kernel switches tasks with the slave interrupt of this bus, which has no pins on a Flyport.
 */
#define KERNEL_BUS 3

typedef struct {
    Register received, transmit, divisor, control;
    volatile I2C1STATBITS status;
} Bus;

#define BUS(n) UNIT(Bus, I2C##n##RCV)

/* Programs often pass I2C_ON alone. In the form for &, that asks for all five steps at once. */
static void start(Bus *bus, unsigned int config, unsigned int divisor)
{
    unsigned int steps = config & STEP_BITS;
    bus->divisor = divisor;
    bus->control = config & ~STEP_BITS;
    if ((steps & (steps - 1)) == 0)
        flyportSetBits(&bus->control, steps);
}

static void waitUntilIdle(Bus *bus)
{
    while ((bus->control & STEP_BITS) || bus->status.TRSTAT) {
    }
}

static void answer(Bus *bus, bool isLast)
{
    flyportWriteBits(&bus->control, I2CxCON_ACKDT, isLast);
    flyportSetBits(&bus->control, I2CxCON_ACKEN);
}

static uint8_t take(Bus *bus)
{
    bus->status.I2COV = 0;
    return bus->received;
}

static bool waitForByte(Bus *bus, unsigned int turns)
{
    while (!bus->status.RBF) {
        if (!flyportKeepWaiting(&turns))
            return false;
    }
    return true;
}

static char masterWrite(Bus *bus, uint8_t data)
{
    bus->status.IWCOL = 0;
    bus->transmit = data;
    return bus->status.IWCOL ? BYTE_COLLIDED : 0;
}

static char masterWriteText(Bus *bus, const uint8_t *text)
{
    for (; *text; text++) {
        if (masterWrite(bus, *text) == BYTE_COLLIDED)
            return TEXT_COLLIDED;
        waitUntilIdle(bus);
    }
    return 0;
}

static uint8_t masterRead(Bus *bus)
{
    flyportSetBits(&bus->control, I2CxCON_RCEN);
    waitUntilIdle(bus);
    return take(bus);
}

static unsigned int masterReadAll(Bus *bus, unsigned int length, uint8_t *buffer, unsigned int wait)
{
    for (; length > 0; length--) {
        flyportSetBits(&bus->control, I2CxCON_RCEN);
        if (!waitForByte(bus, wait))
            break;
        *buffer++ = take(bus);
        answer(bus, length == 1);
        waitUntilIdle(bus);
    }
    return length;
}

static void slaveWrite(Bus *bus, uint8_t data)
{
    bus->transmit = data;
    flyportSetBits(&bus->control, I2CxCON_SCLREL);
}

/* When the master acknowledges a byte, the unit holds the clock low until it has the next. */
static unsigned int slaveWriteText(Bus *bus, const uint8_t *text)
{
    while (*text && !bus->status.P) {
        slaveWrite(bus, *text++);
        while (*text && (bus->control & I2CxCON_SCLREL) && !bus->status.P) {
        }
    }
    return strlen((const char *)text);
}

static uint8_t slaveRead(Bus *bus)
{
    while (!bus->status.RBF) {
    }
    return take(bus);
}

static unsigned int slaveReadAll(Bus *bus, uint8_t *buffer, unsigned int wait)
{
    unsigned int count = 0;
    while ((bus->status.RBF || !bus->status.P) && waitForByte(bus, wait)) {
        buffer[count++] = take(bus);
        flyportSetBits(&bus->control, I2CxCON_SCLREL);
    }
    return count;
}

#define STEP(name, n, bit)                                                                         \
    void name##I2C##n(void)                                                                        \
    {                                                                                              \
        I2C##n##CONbits.bit = 1;                                                                   \
    }

#define WAIT_FOR_FLAG(name, flag)                                                                  \
    void name(void)                                                                                \
    {                                                                                              \
        while (!flag) {                                                                            \
        }                                                                                          \
        flag = 0;                                                                                  \
    }

#define FUNCTIONS(n)                                                                               \
    STEP(Start, n, SEN)                                                                            \
    STEP(Restart, n, RSEN)                                                                         \
    STEP(Stop, n, PEN)                                                                             \
    WAIT_FOR_FLAG(MasterWaitForIntrI2C##n, _MI2C##n##IF)                                           \
    WAIT_FOR_FLAG(SlaveWaitForIntrI2C##n, _SI2C##n##IF)                                            \
    void OpenI2C##n(unsigned int config, unsigned int divisor)                                     \
    {                                                                                              \
        start(BUS(n), config, divisor);                                                            \
    }                                                                                              \
    void CloseI2C##n(void)                                                                         \
    {                                                                                              \
        I2C##n##CONbits.I2CEN = 0;                                                                 \
        flyportCloseInterrupt(IRQ_MI2C##n);                                                        \
        if (n != KERNEL_BUS)                                                                       \
            flyportCloseInterrupt(IRQ_SI2C##n);                                                    \
    }                                                                                              \
    void ConfigIntI2C##n(unsigned int config)                                                      \
    {                                                                                              \
        flyportConfigureInterrupt(IRQ_MI2C##n, SECOND_INTERRUPT(config));                          \
        if (n != KERNEL_BUS)                                                                       \
            flyportConfigureInterrupt(IRQ_SI2C##n, config);                                        \
    }                                                                                              \
    void IdleI2C##n(void)                                                                          \
    {                                                                                              \
        waitUntilIdle(BUS(n));                                                                     \
    }                                                                                              \
    void AckI2C##n(void)                                                                           \
    {                                                                                              \
        answer(BUS(n), false);                                                                     \
    }                                                                                              \
    void NotAckI2C##n(void)                                                                        \
    {                                                                                              \
        answer(BUS(n), true);                                                                      \
    }                                                                                              \
    char DataRdyI2C##n(void)                                                                       \
    {                                                                                              \
        return I2C##n##STATbits.RBF;                                                               \
    }                                                                                              \
    char MasterWriteI2C##n(unsigned char data)                                                     \
    {                                                                                              \
        return masterWrite(BUS(n), data);                                                          \
    }                                                                                              \
    char MasterputsI2C##n(unsigned char *text)                                                     \
    {                                                                                              \
        return masterWriteText(BUS(n), text);                                                      \
    }                                                                                              \
    unsigned char MasterReadI2C##n(void)                                                           \
    {                                                                                              \
        return masterRead(BUS(n));                                                                 \
    }                                                                                              \
    unsigned int MastergetsI2C##n(unsigned int length, unsigned char *buffer, unsigned int wait)   \
    {                                                                                              \
        return masterReadAll(BUS(n), length, buffer, wait);                                        \
    }                                                                                              \
    void SlaveWriteI2C##n(unsigned char data)                                                      \
    {                                                                                              \
        slaveWrite(BUS(n), data);                                                                  \
    }                                                                                              \
    unsigned int SlaveputsI2C##n(unsigned char *text)                                              \
    {                                                                                              \
        return slaveWriteText(BUS(n), text);                                                       \
    }                                                                                              \
    unsigned char SlaveReadI2C##n(void)                                                            \
    {                                                                                              \
        return slaveRead(BUS(n));                                                                  \
    }                                                                                              \
    unsigned int SlavegetsI2C##n(unsigned char *buffer, unsigned int wait)                         \
    {                                                                                              \
        return slaveReadAll(BUS(n), buffer, wait);                                                 \
    }

FUNCTIONS(1)
FUNCTIONS(2)
FUNCTIONS(3)
