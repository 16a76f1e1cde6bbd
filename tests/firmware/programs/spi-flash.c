#include "TCPIP Stack/SPIFlash.h"
#include "taskFlyport.h"

#define COUNTER 0x1FF000ul

static BYTE bytes[301];

static void show(DWORD address)
{
    BYTE found[4];
    SPIFlashReadArray(address, found, sizeof found);
    printf("%02x%02x%02x%02x ", found[0], found[1], found[2], found[3]);
}

void FlyportTask()
{
    BYTE starts;
    int i, wrong = 0;
    SPIFlashReadArray(COUNTER, &starts, 1);
    SPIFlashBeginWrite(COUNTER);
    SPIFlashWrite(++starts);
    printf("<%d ", starts);

    /* From an odd address, across the start of a sector, to an odd length. */
    for (i = 0; i < sizeof bytes; i++)
        bytes[i] = i * 7;
    SPIFlashEraseSector(0x10123);
    SPIFlashBeginWrite(0x10F81);
    SPIFlashWriteArray(bytes, sizeof bytes - 1);
    SPIFlashWrite(bytes[sizeof bytes - 1]);
    memset(bytes, 0, sizeof bytes);
    SPIFlashReadArray(0x10F81, bytes, sizeof bytes);
    for (i = 0; i < sizeof bytes; i++)
        wrong += bytes[i] != (BYTE)(i * 7);
    printf("%d ", wrong);
    show(0x10F7F);
    show(0x11FFE);

    SPIFlashBeginWrite(0x1FFFFE);
    SPIFlashWriteArray((BYTE *)"wrap", 4);
    show(0x1FFFFE);
    printf(">");
}
