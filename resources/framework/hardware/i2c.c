/* The I2C1 master, polled. */
#include "HWlib.h"
#include "flyport/cpu.h"
#include "flyport/device-numbers.h"

/* Half a second, in pauses of 10 us. */
#define POLL_LIMIT 50000u
#define BUSY_CONTROL_BITS (I2CxCON_SEN | I2CxCON_RSEN | I2CxCON_PEN | I2CxCON_RCEN | I2CxCON_ACKEN)
#define READ_BIT 1

static bool twoByteRegisters;
static bool failed;

static bool waitUntilIdle(void)
{
    for (uint16_t polls = 0; polls < POLL_LIMIT; polls++) {
        if (!(I2C1CON & BUSY_CONTROL_BITS) && !I2C1STATbits.TRSTAT)
            return true;
        Delay10us(1);
    }
    failed = true;
    return false;
}

/* Runs the step of the protocol that a bit of I2C1CON starts. */
static bool step(uint16_t controlBit)
{
    if (!I2C1CONbits.I2CEN) {
        failed = true;
        return false;
    }
    I2C1STATbits.BCL = 0;
    flyportSetBits(&I2C1CON, controlBit);
    if (!waitUntilIdle())
        return false;
    if (I2C1STATbits.BCL)
        failed = true;
    return !I2C1STATbits.BCL;
}

void I2CInit(BYTE speed)
{
    I2C1CON = 0;
    I2C1BRG = speed;
    I2C1CON = I2CxCON_I2CEN | I2CxCON_SCLREL | I2CxCON_DISSLW;
    failed = false;
}

BOOL I2CStart(void)
{
    return step(I2CxCON_SEN);
}

BOOL I2CRestart(void)
{
    return step(I2CxCON_RSEN);
}

BOOL I2CStop(void)
{
    return step(I2CxCON_PEN);
}

BOOL I2CWrite(BYTE data)
{
    if (!I2C1CONbits.I2CEN)
        return FALSE;
    I2C1TRN = data;
    return waitUntilIdle() && !I2C1STATbits.ACKSTAT;
}

BYTE I2CRead(BYTE isLast)
{
    if (!step(I2CxCON_RCEN))
        return 0xFF;
    BYTE data = I2C1RCV;
    flyportWriteBits(&I2C1CON, I2CxCON_ACKDT, isLast);
    step(I2CxCON_ACKEN);
    return data;
}

BOOL I2CGetDevAck(BYTE device)
{
    BOOL present = I2CStart() && I2CWrite(device << 1);
    I2CStop();
    return present;
}

void I2CAddrSizeSet(BYTE bytes)
{
    twoByteRegisters = bytes == 2;
}

BYTE I2CAddrSizeGet(void)
{
    return twoByteRegisters ? 2 : 1;
}

BOOL I2CTimeout(void)
{
    BOOL hadFailed = failed;
    failed = false;
    return hadFailed;
}

/* The register calls go on after a missing acknowledge; only I2CTimeout tells of it. */
static void send(BYTE data)
{
    if (!I2CWrite(data))
        failed = true;
}

static bool selectRegister(BYTE device, unsigned int address)
{
    if (!I2CStart())
        return false;
    send(device << 1);
    if (twoByteRegisters)
        send(address >> 8);
    send(address);
    return true;
}

BOOL I2CReadMulti(BYTE device, unsigned int address, BYTE destination[], unsigned int count,
                  unsigned int pause10us)
{
    if (count == 0)
        return TRUE;
    if (!selectRegister(device, address) || !I2CRestart())
        return FALSE;
    send(device << 1 | READ_BIT);
    Delay10us(pause10us);
    for (unsigned int index = 0; index < count; index++)
        destination[index] = I2CRead(index == count - 1);
    return I2CStop();
}

char I2CReadReg(BYTE device, unsigned int address, unsigned int pause10us)
{
    BYTE value = 0xFF;
    I2CReadMulti(device, address, &value, 1, pause10us);
    return value;
}

void I2CWriteMulti(BYTE device, unsigned int address, BYTE *source, unsigned int count)
{
    if (!selectRegister(device, address))
        return;
    for (unsigned int index = 0; index < count; index++)
        send(source[index]);
    I2CStop();
}

void I2CWriteReg(BYTE device, unsigned int address, BYTE value)
{
    I2CWriteMulti(device, address, &value, 1);
}
