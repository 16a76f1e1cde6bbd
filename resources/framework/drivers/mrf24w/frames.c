/* Data frames, in the module's own format. */
#include <string.h>
#include "drivers/mrf24w/radio.h"

#define TYPE_DATA_OUT 1
#define TYPE_DATA_IN 3
#define DATA_BUFFER_BYTES 1522
#define SNAP {0xAA, 0xAA, 0x03, 0, 0, 0}

#define FIRST_FILTER_SLOT 4
#define FILTER_SLOTS 2
#define FILTER_OFF 0
#define FILTER_MULTICAST 6

typedef struct {
    uint8_t type;
    uint8_t unused[9];
    uint8_t snap[6];
    MAC_ADDR destination;
    MAC_ADDR source;
    uint8_t etherType[2];
} HeaderIn;

typedef struct {
    uint8_t prefix[4];
    MAC_ADDR destination;
    uint8_t snap[6];
    uint8_t etherType[2];
} HeaderOut;

bool flyportRadioHasFrame[2];

void flyportRadioSetMulticast(const MAC_ADDR *groups, uint8_t count)
{
    static const MAC_ADDR none = {{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};
    for (uint8_t slot = 0; slot < FILTER_SLOTS; slot++) {
        bool isUsed = slot < count;
        flyportRadioCommand(REQUEST(REQUEST_SET_PARAMETER, 0, PARAMETER_ADDRESS_FILTER,
                                    FIRST_FILTER_SLOT + slot,
                                    isUsed ? FILTER_MULTICAST : FILTER_OFF),
                            isUsed ? &groups[slot] : &none, sizeof none);
    }
}

static bool readHeader(NetFrame *frame, uint16_t length)
{
    static const uint8_t snap[] = SNAP;
    HeaderIn header;
    if (length < sizeof header)
        return false;
    flyportRadioRead(DATA_IN, &header, sizeof header);
    length -= sizeof header;
    frame->destination = header.destination;
    frame->source = header.source;
    frame->type = (uint16_t)header.etherType[0] << 8 | header.etherType[1];
    frame->length = length < NET_MTU ? length : NET_MTU;
    return header.type == TYPE_DATA_IN && memcmp(header.snap, snap, sizeof snap) == 0;
}

bool flyportRadioReceive(NetFrame *frame)
{
    uint16_t length;
    while ((length = flyportRadioNextData()) != 0) {
        if (readHeader(frame, length)) {
            flyportRadioHasFrame[DATA_IN] = true;
            return true;
        }
        flyportRadioMove(DATA_IN, MOVE_FREE_DATA);
    }
    return false;
}

void flyportRadioRelease(void)
{
    if (flyportRadioHasFrame[DATA_IN])
        flyportRadioMove(flyportRadio->mountArea(NET_RX), MOVE_FREE_DATA);
    flyportRadioHasFrame[DATA_IN] = false;
}

bool flyportRadioBeginFrame(const MAC_ADDR *destination, uint16_t type)
{
    RadioWindow window;
    if (!flyportRadioAllocate(DATA_OUT, DATA_BUFFER_BYTES, &window))
        return false;
    HeaderOut header = {{TYPE_DATA_OUT, 1, 1, 0}, *destination, SNAP, {type >> 8, type}};
    flyportRadioWrite(window, &header, sizeof header);
    flyportRadioHasFrame[DATA_OUT] = true;
    return true;
}

void flyportRadioSendFrame(uint16_t length)
{
    flyportRadioMove(flyportRadio->mountArea(NET_TX),
                     MOVE_HAND_OVER | (sizeof(HeaderOut) + length));
    flyportRadioHasFrame[DATA_OUT] = false;
}

uint16_t flyportRadioIndexOf(NetArea area, uint16_t offset)
{
    return offset + (area == NET_RX ? sizeof(HeaderIn) : area == NET_TX ? sizeof(HeaderOut) : 0);
}

void flyportRadioReadArea(NetArea area, uint16_t offset, void *bytes, uint16_t length)
{
    RadioWindow window = flyportRadio->mountArea(area);
    flyportRadioSeek(window, flyportRadioIndexOf(area, offset));
    flyportRadioRead(window, bytes, length);
}

void flyportRadioWriteArea(NetArea area, uint16_t offset, const void *bytes, uint16_t length)
{
    RadioWindow window = flyportRadio->mountArea(area);
    flyportRadioSeek(window, flyportRadioIndexOf(area, offset));
    flyportRadioWrite(window, bytes, length);
}
