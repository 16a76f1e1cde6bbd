#include "TCPIP Stack/SPIFlash.h"
#include "http/server.h"

void flyportReadExternalPages(uint32_t offset, void *bytes, uint16_t length)
{
    SPIFlashReadArray(flyportHttpSettings.externalStart + offset, bytes, length);
}
