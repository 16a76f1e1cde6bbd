#include "TCPIP Stack/SPIFlash.h"
#include "taskFlyport.h"

#define EEPROM 0x51
#define SPI_FLASH_COUNTER 0x1FF000ul

/* Each of these notes one more start in a memory, and returns the number of earlier ones. */

static unsigned countInProgramFlash(void)
{
    unsigned starts = 0;
    TBLPAG = 2;
    while (__builtin_tblrdl(0x8000 + starts * 2) != 0xFFFF)
        starts++;
    NVMCON = 0x4003;
    __builtin_tblwtl(0x8000 + starts * 2, 0);
    __builtin_tblwth(0x8000 + starts * 2, 0);
    __builtin_write_NVM();
    return starts;
}

static unsigned countInSpiFlash(void)
{
    BYTE last;
    SPIFlashReadArray(SPI_FLASH_COUNTER, &last, 1);
    SPIFlashBeginWrite(SPI_FLASH_COUNTER);
    SPIFlashWrite(++last);
    return last;
}

static unsigned countInEeprom(void)
{
    BYTE last;
    I2CInit(LOW_SPEED);
    I2CAddrSizeSet(2);
    I2CReadMulti(EEPROM, 0x0100, &last, 1, 0);
    last++;
    I2CWriteMulti(EEPROM, 0x0100, &last, 1);
    vTaskDelay(2);
    return last;
}

void FlyportTask()
{
    printf("program flash: %u\n", countInProgramFlash());
    printf("SPI flash: %u\n", countInSpiFlash());
    printf("EEPROM: %u\n", countInEeprom());
    printf("done\n");
}
