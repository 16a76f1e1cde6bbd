/* The ENC424J600's registers, and the parallel bus that reaches them. */
#ifndef FLYPORT_DRIVERS_ENC424J600_BUS_H
#define FLYPORT_DRIVERS_ENC424J600_BUS_H

#include <stdint.h>

enum {
    ETXST = 0x00,
    ETXLEN = 0x02,
    ERXST = 0x04,
    ERXTAIL = 0x06,
    EDMAST = 0x0A,
    EDMALEN = 0x0C,
    EDMADST = 0x0E,
    EDMACS = 0x10,
    EUDAST = 0x16,
    EUDAND = 0x18,
    ESTAT = 0x1A,
    EIR = 0x1C,
    ECON1 = 0x1E,
    EHT1 = 0x20,
    ERXFCON = 0x34,
    MACON2 = 0x42,
    MABBIPG = 0x44,
    MIREGADR = 0x54,
    MAADR1 = 0x64,
    MIWR = 0x66,
    MISTAT = 0x6A,
    ECON2 = 0x6E,
    EGPDATA = 0x80,
    ERXDATA = 0x82,
    EGPWRPT = 0x88,
    ERXRDPT = 0x8A,
};

/*
 * Added to a register, these make a write set or clear the bits that are written. They do nothing
 * on the MAC and MII registers, from 0x40 to 0x6B.
 */
#define ENC_SET 0x4000
#define ENC_CLEAR 0x4080

#define ESTAT_RXBUSY 0x2000
#define ESTAT_READY 0x1A00
#define ESTAT_PHYDPX 0x0400
#define ESTAT_PHYLNK 0x0100
#define EIR_LINKIF 0x0800
#define EIR_PKTIF 0x0040
#define ECON1_PKTDEC 0x0100
#define ECON1_DMAST 0x0020
#define ECON1_DMACPY 0x0010
#define ECON1_DMACSSD 0x0008
#define ECON1_DMANOCS 0x0004
#define ECON1_TXRTS 0x0002
#define ECON1_RXEN 0x0001
#define ECON2_ETHEN 0x8000
#define ECON2_STRCH 0x4000
#define ECON2_ETHRST 0x0010
#define ERXFCON_MCEN 0x0002
#define MACON2_FULDPX 0x0001
#define MISTAT_BUSY 0x0001

void flyportEncOpenBus(void);
uint16_t flyportEncRead(uint16_t reg);
void flyportEncWrite(uint16_t reg, uint16_t value);
/* From ERXRDPT on, and to EGPWRPT on. `length` is not 0. */
void flyportEncReadMemory(void *bytes, uint16_t length);
void flyportEncWriteMemory(const void *bytes, uint16_t length);

#endif
