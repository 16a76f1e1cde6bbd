/*
 * An I2C master, polled. The file that includes this one defines CALL, which names the bus's public
 * functions, and UNIT, which names its registers.
 */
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
        if (!(UNIT(CON) & BUSY_CONTROL_BITS) && !UNIT(STATbits).TRSTAT)
            return true;
        Delay10us(1);
    }
    failed = true;
    return false;
}

/* Runs the step of the protocol that a bit of the control register starts. */
static bool step(uint16_t controlBit)
{
    if (!UNIT(CONbits).I2CEN) {
        failed = true;
        return false;
    }
    UNIT(STATbits).BCL = 0;
    flyportSetBits(&UNIT(CON), controlBit);
    if (!waitUntilIdle())
        return false;
    if (UNIT(STATbits).BCL)
        failed = true;
    return !UNIT(STATbits).BCL;
}

void CALL(Init)(BYTE speed)
{
    UNIT(CON) = 0;
    UNIT(BRG) = speed;
    UNIT(CON) = I2CxCON_I2CEN | I2CxCON_SCLREL | I2CxCON_DISSLW;
    failed = false;
}

BOOL CALL(Start)(void)
{
    return step(I2CxCON_SEN);
}

BOOL CALL(Restart)(void)
{
    return step(I2CxCON_RSEN);
}

BOOL CALL(Stop)(void)
{
    return step(I2CxCON_PEN);
}

BOOL CALL(Write)(BYTE data)
{
    if (!UNIT(CONbits).I2CEN)
        return FALSE;
    UNIT(TRN) = data;
    return waitUntilIdle() && !UNIT(STATbits).ACKSTAT;
}

BYTE CALL(Read)(BYTE isLast)
{
    if (!step(I2CxCON_RCEN))
        return 0xFF;
    BYTE data = UNIT(RCV);
    flyportWriteBits(&UNIT(CON), I2CxCON_ACKDT, isLast);
    step(I2CxCON_ACKEN);
    return data;
}

BOOL CALL(GetDevAck)(BYTE device)
{
    BOOL present = CALL(Start)() && CALL(Write)(device << 1);
    CALL(Stop)();
    return present;
}

void CALL(AddrSizeSet)(BYTE bytes)
{
    twoByteRegisters = bytes == 2;
}

BYTE CALL(AddrSizeGet)(void)
{
    return twoByteRegisters ? 2 : 1;
}

BOOL CALL(Timeout)(void)
{
    BOOL hadFailed = failed;
    failed = false;
    return hadFailed;
}

/* The register calls go on after a missing acknowledge; only I2CTimeout tells of it. */
static void send(BYTE data)
{
    if (!CALL(Write)(data))
        failed = true;
}

static bool selectRegister(BYTE device, unsigned int address)
{
    if (!CALL(Start)())
        return false;
    send(device << 1);
    if (twoByteRegisters)
        send(address >> 8);
    send(address);
    return true;
}

BOOL CALL(ReadMulti)(BYTE device, unsigned int address, BYTE destination[], unsigned int count,
                     unsigned int pause10us)
{
    if (count == 0)
        return TRUE;
    if (!selectRegister(device, address) || !CALL(Restart)())
        return FALSE;
    send(device << 1 | READ_BIT);
    Delay10us(pause10us);
    for (unsigned int index = 0; index < count; index++)
        destination[index] = CALL(Read)(index == count - 1);
    return CALL(Stop)();
}

char CALL(ReadReg)(BYTE device, unsigned int address, unsigned int pause10us)
{
    BYTE value = 0xFF;
    CALL(ReadMulti)(device, address, &value, 1, pause10us);
    return value;
}

void CALL(WriteMulti)(BYTE device, unsigned int address, BYTE *source, unsigned int count)
{
    if (!selectRegister(device, address))
        return;
    for (unsigned int index = 0; index < count; index++)
        send(source[index]);
    CALL(Stop)();
}

void CALL(WriteReg)(BYTE device, unsigned int address, BYTE value)
{
    CALL(WriteMulti)(device, address, &value, 1);
}
