/* ICMP echo (RFC 792). */
#include "net/icmp.h"

enum { ECHO_REPLY = 0, ECHO_REQUEST = 8 };

/* The identifier and the sequence number are echoed with the data. */
#define MIN_ECHO_BYTES 8

typedef struct {
    uint8_t type;
    uint8_t code;
    uint16_t checksum;
} IcmpHeader;

void flyportIcmpReceive(const IpPacket *packet)
{
    IcmpHeader header;
    if (packet->length < MIN_ECHO_BYTES)
        return;
    flyportChipRead(NET_RX, packet->offset, &header, sizeof header);
    if (header.type != ECHO_REQUEST || header.code != 0)
        return;
    uint16_t body = packet->offset + sizeof header;
    uint16_t bodyBytes = packet->length - sizeof header;
    uint16_t bodySum = flyportSumInChip(0, NET_RX, body, bodyBytes);
    if (flyportSumInRam(bodySum, &header, sizeof header) != SUM_VALID ||
        !flyportBeginFrame(&packet->sender.MACAddr, ETHER_TYPE_IP))
        return;

    header = (IcmpHeader){ECHO_REPLY, 0, ~bodySum};
    flyportChipWrite(NET_TX, IP_HEADER_BYTES, &header, sizeof header);
    flyportChipCopy(NET_TX, IP_HEADER_BYTES + sizeof header, NET_RX, body, bodyBytes);
    flyportIpSend(ownAddress(), packet->sender.IPAddr.Val, PROTOCOL_ICMP, packet->length);
}
