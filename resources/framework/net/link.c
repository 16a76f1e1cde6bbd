#include "net/link.h"

void flyportChipRead(NetArea area, uint16_t offset, void *bytes, uint16_t length)
{
    if (length != 0)
        flyportNetDriver->read(area, offset, bytes, length);
}

void flyportChipWrite(NetArea area, uint16_t offset, const void *bytes, uint16_t length)
{
    if (length != 0)
        flyportNetDriver->write(area, offset, bytes, length);
}

void flyportChipCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                     uint16_t length)
{
    if (length != 0)
        flyportNetDriver->copy(to, toOffset, from, fromOffset, length);
}

bool flyportBeginFrame(const MAC_ADDR *destination, uint16_t type)
{
    return MACLinked && flyportNetDriver->beginFrame(destination, type);
}
