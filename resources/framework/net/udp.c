/* UDP (RFC 768). */
#include "net/udp.h"
#include "net/multicast.h"

#define PAYLOAD_OFFSET (IP_HEADER_BYTES + UDP_HEADER_BYTES)
#define NO_CHECKSUM 0

typedef struct {
    uint16_t sourcePort;
    uint16_t destinationPort;
    uint16_t length;
    uint16_t checksum;
} UdpHeader;

static IpAddress destination;
static uint16_t written;

/* Some DHCP servers send their offer to the address that they offer. */
static bool isForUs(IpAddress address, uint16_t port)
{
    return address == ownAddress() || flyportIsBroadcast(address) || flyportIsInGroup(address) ||
           port == DHCP_CLIENT_PORT;
}

bool flyportUdpParse(const IpPacket *packet, UdpDatagram *datagram)
{
    UdpHeader header;
    if (packet->length < sizeof header)
        return false;
    flyportChipRead(NET_RX, packet->offset, &header, sizeof header);
    uint16_t length = swap16(header.length);
    *datagram =
        (UdpDatagram){packet->sender, swap16(header.sourcePort), swap16(header.destinationPort),
                      packet->offset + sizeof header, length - sizeof header};
    if (length < sizeof header || length > packet->length || datagram->port == 0 ||
        !isForUs(packet->destination, datagram->port))
        return false;
    if (header.checksum == NO_CHECKSUM)
        return true;
    uint16_t sum = flyportPseudoHeaderSum(packet->sender.IPAddr.Val, packet->destination,
                                          PROTOCOL_UDP, length);
    return flyportSumInChip(sum, NET_RX, packet->offset, length) == SUM_VALID;
}

bool flyportUdpRead(const UdpDatagram *datagram, uint16_t at, void *bytes, uint16_t length)
{
    if (at > datagram->length || length > datagram->length - at)
        return false;
    flyportChipRead(NET_RX, datagram->offset + at, bytes, length);
    return true;
}

bool flyportUdpBegin(const NODE_INFO *to)
{
    destination = to->IPAddr.Val;
    written = 0;
    return flyportBeginFrame(&to->MACAddr, ETHER_TYPE_IP);
}

void flyportUdpPut(const void *bytes, uint16_t length)
{
    length = min16(length, UDP_MAX_PAYLOAD - written);
    flyportChipWrite(NET_TX, PAYLOAD_OFFSET + written, bytes, length);
    written += length;
}

void flyportUdpPutByte(uint8_t byte)
{
    flyportUdpPut(&byte, sizeof byte);
}

void flyportUdpPutWord(uint16_t word)
{
    word = swap16(word);
    flyportUdpPut(&word, sizeof word);
}

void flyportUdpPutText(const char *text)
{
    flyportUdpPut(text, strlen(text));
}

void flyportUdpPadTo(uint16_t length)
{
    static const uint8_t zeros[32];
    length = min16(length, UDP_MAX_PAYLOAD);
    while (written < length)
        flyportUdpPut(zeros, min16(length - written, sizeof zeros));
}

void flyportUdpSendFrom(IpAddress source, uint16_t fromPort, uint16_t toPort)
{
    uint16_t length = UDP_HEADER_BYTES + written;
    UdpHeader header = {swap16(fromPort), swap16(toPort), swap16(length), 0};
    uint16_t sum = flyportPseudoHeaderSum(source, destination, PROTOCOL_UDP, length);
    sum = flyportSumInRam(sum, &header, sizeof header);
    header.checksum = ~flyportSumInChip(sum, NET_TX, PAYLOAD_OFFSET, written);
    if (header.checksum == NO_CHECKSUM)
        header.checksum = 0xFFFF;
    flyportChipWrite(NET_TX, IP_HEADER_BYTES, &header, sizeof header);
    flyportIpSend(source, destination, PROTOCOL_UDP, length);
}

void flyportUdpSend(uint16_t fromPort, uint16_t toPort)
{
    flyportUdpSendFrom(ownAddress(), fromPort, toPort);
}
