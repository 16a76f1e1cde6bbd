/* A second I2C master: clock on p4, data on p2. HWlib.h describes each call for the first bus. */
#ifndef FLYPORT_I2C2LIB_H
#define FLYPORT_I2C2LIB_H

#include "GenericTypeDefs.h"

/** As I2CInit, for the bus with its clock on p4 and its data on p2. */
void I2C2Init(BYTE speed);
/** As I2CStart, on the second bus. */
BOOL I2C2Start();
/** As I2CRestart, on the second bus. */
BOOL I2C2Restart();
/** As I2CStop, on the second bus. */
BOOL I2C2Stop();
/** As I2CWrite, on the second bus. */
BOOL I2C2Write(BYTE data);
/** As I2CRead, on the second bus. */
BYTE I2C2Read(BYTE isLast);
/** As I2CReadReg, on the second bus. */
char I2C2ReadReg(BYTE device, unsigned int address, unsigned int pause10us);
/** As I2CReadMulti, on the second bus. */
BOOL I2C2ReadMulti(BYTE device, unsigned int address, BYTE destination[], unsigned int count,
                   unsigned int pause10us);
/** As I2CWriteReg, on the second bus. */
void I2C2WriteReg(BYTE device, unsigned int address, BYTE value);
/** As I2CWriteMulti, on the second bus. */
void I2C2WriteMulti(BYTE device, unsigned int address, BYTE *source, unsigned int count);
/** As I2CGetDevAck, on the second bus. */
BOOL I2C2GetDevAck(BYTE device);
/** As I2CAddrSizeSet, for the second bus. */
void I2C2AddrSizeSet(BYTE bytes);
/** As I2CAddrSizeGet, for the second bus. */
BYTE I2C2AddrSizeGet();
/** As I2CTimeout, for the second bus. */
BOOL I2C2Timeout();

#endif
