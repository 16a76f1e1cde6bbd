/* IPv4 (RFC 791). Options are skipped, and fragments are dropped. */
#include "net/ip.h"

#define VERSION 4
#define MORE_FRAGMENTS_OR_OFFSET 0x3FFF
#define USUAL_TTL 64
/* For the groups of 224.0.0.0/24, which no router forwards. mDNS receivers expect this TTL. */
#define LINK_GROUP_TTL 255

typedef struct {
    uint8_t versionAndWords;
    uint8_t service;
    uint16_t length;
    uint16_t id;
    uint16_t fragment;
    uint8_t ttl;
    uint8_t protocol;
    uint16_t checksum;
    IpAddress source;
    IpAddress destination;
} IpHeader;

bool flyportIpParse(const NetFrame *frame, IpPacket *packet)
{
    IpHeader header;
    if (frame->length < sizeof header)
        return false;
    flyportChipRead(NET_RX, 0, &header, sizeof header);
    uint16_t headerBytes = (header.versionAndWords & 0x0F) * 4;
    uint16_t length = swap16(header.length);
    if (header.versionAndWords >> 4 != VERSION || headerBytes < sizeof header ||
        length < headerBytes || length > frame->length ||
        (header.fragment & swap16(MORE_FRAGMENTS_OR_OFFSET)) != 0 ||
        flyportIsBroadcast(header.source) || isMulticast(header.source))
        return false;
    uint16_t sum = flyportSumInRam(0, &header, sizeof header);
    if (flyportSumInChip(sum, NET_RX, sizeof header, headerBytes - sizeof header) != SUM_VALID)
        return false;

    *packet = (IpPacket){
        .sender = {{header.source}, frame->source},
        .destination = header.destination,
        .offset = headerBytes,
        .length = length - headerBytes,
        .protocol = header.protocol,
    };
    return true;
}

static uint8_t timeToLive(IpAddress destination, uint8_t protocol)
{
    if (protocol == PROTOCOL_IGMP)
        return 1;
    bool isLinkGroup = (destination & IP_ADDRESS(255, 255, 255, 0)) == IP_ADDRESS(224, 0, 0, 0);
    return isLinkGroup ? LINK_GROUP_TTL : USUAL_TTL;
}

void flyportIpSend(IpAddress source, IpAddress destination, uint8_t protocol, uint16_t length)
{
    static uint16_t lastId;
    IpHeader header = {
        .versionAndWords = VERSION << 4 | sizeof header / 4,
        .length = swap16(sizeof header + length),
        .id = swap16(++lastId),
        .ttl = timeToLive(destination, protocol),
        .protocol = protocol,
        .source = source,
        .destination = destination,
    };
    header.checksum = ~flyportSumInRam(0, &header, sizeof header);
    flyportChipWrite(NET_TX, 0, &header, sizeof header);
    flyportNetDriver->sendFrame(sizeof header + length);
}

uint16_t flyportPseudoHeaderSum(IpAddress source, IpAddress destination, uint8_t protocol,
                                uint16_t length)
{
    struct {
        IpAddress source, destination;
        uint16_t length;
    } covered = {source, destination, swap16(length)};
    return flyportSumInRam(swap16(protocol), &covered, sizeof covered);
}
