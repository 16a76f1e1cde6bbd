/* What the framework needs of the flash driver, besides "TCPIP Stack/SPIFlash.h". */
#ifndef FLYPORT_DRIVERS_SPI_FLASH_H
#define FLYPORT_DRIVERS_SPI_FLASH_H

#include <stdint.h>

/* Where the next write goes. */
extern uint32_t flyportFlashCursor;

#endif
