/* The Ethernet controller. It has no interrupt line on this board, so it is polled. */
#include "TCPIP Stack/Delay.h"
#include "drivers/enc424j600-bus.h"
#include "drivers/time-limit.h"
#include "net/driver.h"
#include "net/host.h"
#include "net/task.h"
#include "net/util.h"

/* The SRAM holds the one transmit buffer, the socket buffers and the receive ring. */
#define TX_START 0
#define MEMORY_START 0x05EE
#define RING_START ((MEMORY_START + NET_MEMORY_BYTES + 1) & ~1)
#define SRAM_END 0x6000

#define FRAME_HEADER_BYTES 14
#define CRC_BYTES 4
#define MAX_FRAME_BYTES 1522

#define PHCON1 0x00
#define PHCON1_PSLEEP 0x0800
#define PHANA 0x04
/* 10 and 100 Mbit/s, both duplex modes, pause. */
#define ADVERTISED 0x05E1
#define PHY_ADDRESS 0x0100
#define FULL_DUPLEX_GAP 0x15
#define HALF_DUPLEX_GAP 0x12

#define RESET_PROBE 0x1234
#define RESET_TRIES 3
#define RESET_LIMIT_MS 100
/* Collisions and pause frames can each hold a frame back for a third of a second. */
#define TRANSMIT_LIMIT_MS 1000
#define BUSY_LIMIT_MS 10
#define POLL_MS 1
#define CHECK_PERIOD_MS 1000

/* What precedes a frame's payload in the ring. */
typedef struct {
    uint16_t next;
    uint16_t length;
    uint16_t status;
    uint16_t filters;
    MAC_ADDR destination;
    MAC_ADDR source;
    uint8_t type[2];
} ReceiveHeader;

#define STATUS_CRC_ERROR 0x0010
#define FILTERS_ALWAYS_ZERO 0xFF80

static MAC_ADDR *macAddress;
static uint16_t nextFrame;
static uint16_t payloadStart;
static bool isRunning;
static uint16_t lastCheck;
static bool linked;
static bool takesMulticast;

static bool waitFor(uint16_t reg, uint16_t mask, uint16_t wanted, uint16_t limitMs)
{
    WaitStart start = beginWait();
    while ((flyportEncRead(reg) & mask) != wanted) {
        if (hasWaited(start, limitMs))
            return false;
    }
    return true;
}

static void writePhy(uint16_t reg, uint16_t value)
{
    flyportEncWrite(MIREGADR, PHY_ADDRESS | reg);
    flyportEncWrite(MIWR, value);
    waitFor(MISTAT, MISTAT_BUSY, 0, BUSY_LIMIT_MS);
}

static bool responds(void)
{
    flyportEncWrite(EUDAST, RESET_PROBE);
    return flyportEncRead(EUDAST) == RESET_PROBE;
}

/* A value written to EUDAST shows that the chip responds, and its loss that the reset worked. */
static bool tryReset(void)
{
    WaitStart start = beginWait();
    while (!responds()) {
        if (hasWaited(start, RESET_LIMIT_MS))
            return false;
    }
    flyportEncWrite(ENC_SET + ECON2, ECON2_ETHRST);
    if (!waitFor(ESTAT, ESTAT_READY, ESTAT_READY, RESET_LIMIT_MS))
        return false;
    Delay10us(3);
    return flyportEncRead(EUDAST) == 0;
}

static bool readsBack(uint16_t pattern)
{
    flyportEncWrite(EHT1, pattern);
    return flyportEncRead(EHT1) == pattern;
}

static bool busWorks(void)
{
    for (uint16_t bit = 1; bit != 0; bit <<= 1) {
        if (!readsBack(bit) || !readsBack(~bit))
            return false;
    }
    return readsBack(0xFFFF) && readsBack(0);
}

static void exchangeAddress(MAC_ADDR *mac)
{
    bool useFactory = flyportIsFactoryMac(mac);
    uint16_t reg = MAADR1;
    for (uint8_t *pair = mac->v; pair < mac->v + sizeof mac->v; pair += 2, reg -= 2) {
        if (useFactory) {
            uint16_t word = flyportEncRead(reg);
            pair[0] = word;
            pair[1] = word >> 8;
        } else {
            flyportEncWrite(reg, (uint16_t)pair[1] << 8 | pair[0]);
        }
    }
}

static void applyMulticast(void)
{
    flyportEncWrite((takesMulticast ? ENC_SET : ENC_CLEAR) + ERXFCON, ERXFCON_MCEN);
}

/* Leaves the SRAM, and so the socket buffers, as they are. */
static bool initialise(void)
{
    isRunning = linked = false;
    for (uint8_t tries = 1; !tryReset(); tries++) {
        if (tries == RESET_TRIES)
            return false;
    }
    DelayMs(1);
    if (!busWorks())
        return false;
    nextFrame = RING_START;
    flyportEncWrite(ETXST, TX_START);
    flyportEncWrite(ERXST, RING_START);
    flyportEncWrite(ERXTAIL, SRAM_END - 2);
    flyportEncWrite(EUDAST, SRAM_END);
    flyportEncWrite(EUDAND, SRAM_END + 1);
    exchangeAddress(macAddress);
    writePhy(PHANA, ADVERTISED);
    applyMulticast();
    flyportEncWrite(ENC_SET + ECON1, ECON1_RXEN);
    isRunning = true;
    return true;
}

static bool start(MAC_ADDR *mac)
{
    flyportEncOpenBus();
    macAddress = mac;
    takesMulticast = false;
    return initialise();
}

static void finishTransmission(void)
{
    if (!waitFor(ECON1, ECON1_TXRTS, 0, TRANSMIT_LIMIT_MS))
        flyportEncWrite(ENC_CLEAR + ECON1, ECON1_TXRTS);
}

static void stop(void)
{
    linked = false;
    flyportEncWrite(ENC_CLEAR + ECON1, ECON1_RXEN);
    waitFor(ESTAT, ESTAT_RXBUSY, 0, BUSY_LIMIT_MS);
    finishTransmission();
    writePhy(PHCON1, PHCON1_PSLEEP);
    flyportEncWrite(ENC_CLEAR + ECON2, ECON2_ETHEN | ECON2_STRCH);
}

/* A chip that has lost its supply for a moment shows it only by its reset values. */
static void restartIfFailed(void)
{
    if (isRunning && flyportEncRead(EUDAST) == SRAM_END)
        return;
    if (isRunning)
        _dbgwrite("The Ethernet controller has stopped answering; restarting it\r\n");
    isRunning = false;
    flyportNetOnChipReset();
    if (responds())
        initialise();
}

static uint16_t poll(void)
{
    if (msSince(lastCheck) >= CHECK_PERIOD_MS) {
        lastCheck = nowMs();
        restartIfFailed();
    }
    linked = isRunning && (flyportEncRead(ESTAT) & ESTAT_PHYLNK) != 0;
    return POLL_MS;
}

static bool isLinked(void)
{
    return linked;
}

/* The chip receives all multicast groups or none, and the stack filters them. */
static void setMulticast(const MAC_ADDR *groups, uint8_t count)
{
    (void)groups;
    takesMulticast = count != 0;
    applyMulticast();
}

static uint16_t inRing(uint16_t address)
{
    return address < SRAM_END ? address : address - (SRAM_END - RING_START);
}

static uint16_t addressOf(NetArea area, uint16_t offset)
{
    if (area == NET_RX)
        return inRing(payloadStart + offset);
    return (area == NET_TX ? TX_START + FRAME_HEADER_BYTES : MEMORY_START) + offset;
}

static void release(void)
{
    flyportEncWrite(ENC_SET + ECON1, ECON1_PKTDEC);
    flyportEncWrite(ERXTAIL, (nextFrame == RING_START ? SRAM_END : nextFrame) - 2);
}

static bool isValid(const ReceiveHeader *header)
{
    return (header->next & 1) == 0 && header->next >= RING_START && header->next < SRAM_END &&
           header->length >= FRAME_HEADER_BYTES + CRC_BYTES && header->length <= MAX_FRAME_BYTES &&
           (header->status & STATUS_CRC_ERROR) == 0 && (header->filters & FILTERS_ALWAYS_ZERO) == 0;
}

static bool receive(NetFrame *frame)
{
    if (!isRunning || (flyportEncRead(EIR) & EIR_PKTIF) == 0)
        return false;
    ReceiveHeader header;
    flyportEncWrite(ERXRDPT, nextFrame);
    flyportEncReadMemory(&header, sizeof header);
    if (!isValid(&header)) {
        /* The chain of frames is damaged, and only a reset repairs it. */
        initialise();
        return false;
    }
    payloadStart = inRing(nextFrame + sizeof header);
    nextFrame = header.next;
    uint16_t length = header.length - FRAME_HEADER_BYTES - CRC_BYTES;
    frame->destination = header.destination;
    frame->source = header.source;
    frame->type = (uint16_t)header.type[0] << 8 | header.type[1];
    frame->length = length < NET_MTU ? length : NET_MTU;
    return true;
}

static bool beginFrame(const MAC_ADDR *destination, uint16_t type)
{
    const uint8_t typeBytes[] = {type >> 8, type};
    finishTransmission();
    flyportEncWrite(EGPWRPT, TX_START);
    flyportEncWriteMemory(destination, sizeof *destination);
    flyportEncWriteMemory(macAddress, sizeof *macAddress);
    flyportEncWriteMemory(typeBytes, sizeof typeBytes);
    return true;
}

static void followDuplex(void)
{
    bool fullDuplex = (flyportEncRead(ESTAT) & ESTAT_PHYDPX) != 0;
    uint16_t others = flyportEncRead(MACON2) & ~MACON2_FULDPX;
    flyportEncWrite(MABBIPG, fullDuplex ? FULL_DUPLEX_GAP : HALF_DUPLEX_GAP);
    flyportEncWrite(MACON2, fullDuplex ? others | MACON2_FULDPX : others);
}

static void sendFrame(uint16_t length)
{
    flyportEncWrite(ETXLEN, FRAME_HEADER_BYTES + length);
    if (flyportEncRead(EIR) & EIR_LINKIF) {
        flyportEncWrite(ENC_CLEAR + EIR, EIR_LINKIF);
        followDuplex();
    }
    if (flyportEncRead(ESTAT) & ESTAT_PHYLNK)
        flyportEncWrite(ENC_SET + ECON1, ECON1_TXRTS);
}

static void read(NetArea area, uint16_t offset, void *bytes, uint16_t length)
{
    flyportEncWrite(ERXRDPT, addressOf(area, offset));
    flyportEncReadMemory(bytes, length);
}

static void write(NetArea area, uint16_t offset, const void *bytes, uint16_t length)
{
    flyportEncWrite(EGPWRPT, addressOf(area, offset));
    flyportEncWriteMemory(bytes, length);
}

static void runDma(uint16_t source, uint16_t length, uint16_t options)
{
    flyportEncWrite(EDMAST, source);
    flyportEncWrite(EDMALEN, length);
    flyportEncWrite(ENC_CLEAR + ECON1, ECON1_DMACPY | ECON1_DMANOCS | ECON1_DMACSSD);
    flyportEncWrite(ENC_SET + ECON1, ECON1_DMAST | options);
    if (!waitFor(ECON1, ECON1_DMAST, 0, BUSY_LIMIT_MS))
        flyportEncWrite(ENC_CLEAR + ECON1, ECON1_DMAST);
}

static void copy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset, uint16_t length)
{
    flyportEncWrite(EDMADST, addressOf(to, toOffset));
    runDma(addressOf(from, fromOffset), length, ECON1_DMACPY);
}

static uint16_t checksum(NetArea area, uint16_t offset, uint16_t length)
{
    runDma(addressOf(area, offset), length, 0);
    return flyportEncRead(EDMACS);
}

const NetDriver flyportEnc424j600Driver = {
    .start = start,
    .stop = stop,
    .poll = poll,
    .isLinked = isLinked,
    .setMulticast = setMulticast,
    .receive = receive,
    .release = release,
    .beginFrame = beginFrame,
    .sendFrame = sendFrame,
    .read = read,
    .write = write,
    .copy = copy,
    .checksum = checksum,
};

void ETHRestart(int profile)
{
    flyportNetLock();
    if (flyportNetDriver == &flyportEnc424j600Driver && (unsigned)profile < COUNT_OF(NETConf))
        flyportNetRestartChip(&NETConf[profile]);
    flyportNetUnlock();
}
