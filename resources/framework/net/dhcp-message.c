#include "net/dhcp-message.h"

#define HARDWARE_ETHERNET 1
#define COOKIE_OFFSET 236
/* Relays and old servers drop what is shorter than a BOOTP message. */
#define MIN_MESSAGE_BYTES 300

#define FIELD(code, member) {code, offsetof(DhcpMessage, member), sizeof((DhcpMessage *)0)->member}

static const uint8_t cookie[] = {99, 130, 83, 99};

static const struct {
    uint8_t code, offset, size;
} fields[] = {
    FIELD(DHCP_MASK, mask),     FIELD(DHCP_ROUTER, router),
    FIELD(DHCP_DNS, dns),       FIELD(DHCP_REQUESTED_ADDRESS, requestedAddress),
    FIELD(DHCP_SERVER, server), FIELD(DHCP_LEASE_TIME, leaseTime),
    FIELD(DHCP_TYPE, type),
};

bool flyportDhcpRead(const UdpDatagram *datagram, uint8_t operation, DhcpMessage *message)
{
    uint8_t mark[sizeof cookie];
    memset(message, 0, sizeof *message);
    if (!flyportUdpRead(datagram, COOKIE_OFFSET, mark, sizeof mark) ||
        memcmp(mark, cookie, sizeof mark) != 0)
        return false;
    flyportUdpRead(datagram, 0, &message->header, sizeof message->header);

    struct {
        uint8_t code, length;
    } option;
    uint16_t at = COOKIE_OFFSET + sizeof cookie;
    while (flyportUdpRead(datagram, at, &option, sizeof option) && option.code != DHCP_END) {
        for (uint8_t index = 0; index < COUNT_OF(fields); index++) {
            if (fields[index].code == option.code &&
                !flyportUdpRead(datagram, at + sizeof option,
                                (uint8_t *)message + fields[index].offset,
                                min16(option.length, fields[index].size)))
                return false;
        }
        at += option.code == DHCP_PAD ? 1 : sizeof option + option.length;
    }
    return message->header.operation == operation && message->header.macLength == sizeof(MAC_ADDR);
}

void flyportDhcpPutOption(uint8_t code, const void *bytes, uint8_t length)
{
    flyportUdpPutWord((uint16_t)code << 8 | length);
    flyportUdpPut(bytes, length);
}

void flyportDhcpPutAddress(uint8_t code, IpAddress address)
{
    flyportDhcpPutOption(code, &address, sizeof address);
}

bool flyportDhcpBegin(const NODE_INFO *to, DhcpHeader *header, uint8_t type)
{
    if (!flyportUdpBegin(to))
        return false;
    header->hardware = HARDWARE_ETHERNET;
    header->macLength = sizeof(MAC_ADDR);
    flyportUdpPut(header, sizeof *header);
    flyportUdpPadTo(COOKIE_OFFSET);
    flyportUdpPut(cookie, sizeof cookie);
    flyportDhcpPutOption(DHCP_TYPE, &type, sizeof type);
    return true;
}

void flyportDhcpEnd(void)
{
    flyportUdpPutByte(DHCP_END);
    flyportUdpPadTo(MIN_MESSAGE_BYTES);
}
