/* The messages that DHCP's client and server share (RFC 2131 and 2132). */
#ifndef FLYPORT_NET_DHCP_MESSAGE_H
#define FLYPORT_NET_DHCP_MESSAGE_H

#include "net/udp.h"

enum { BOOT_REQUEST = 1, BOOT_REPLY };

enum {
    DHCP_DISCOVER = 1,
    DHCP_OFFER,
    DHCP_REQUEST,
    DHCP_DECLINE,
    DHCP_ACK,
    DHCP_NAK,
    DHCP_RELEASE
};

enum {
    DHCP_PAD = 0,
    DHCP_MASK = 1,
    DHCP_ROUTER = 3,
    DHCP_DNS = 6,
    DHCP_HOST_NAME = 12,
    DHCP_REQUESTED_ADDRESS = 50,
    DHCP_LEASE_TIME = 51,
    DHCP_TYPE = 53,
    DHCP_SERVER = 54,
    DHCP_WANTED_OPTIONS = 55,
    DHCP_END = 255,
};

#define DHCP_BROADCAST_FLAG 0x0080 /* In network byte order. */

/* The start of a message, up to the end of the client's MAC address. */
typedef struct {
    uint8_t operation;
    uint8_t hardware;
    uint8_t macLength;
    uint8_t hops;
    uint32_t transaction;
    uint16_t seconds;
    uint16_t flags;
    IpAddress clientAddress;
    IpAddress givenAddress;
    IpAddress bootServer;
    IpAddress relay;
    MAC_ADDR clientMac;
} DhcpHeader;

/* An option that is absent is 0. */
typedef struct {
    DhcpHeader header;
    IpAddress mask;
    IpAddress router;
    IpAddress dns[2];
    IpAddress requestedAddress;
    IpAddress server;
    uint32_t leaseTime; /* Seconds, high byte first. */
    uint8_t type;
} DhcpMessage;

bool flyportDhcpRead(const UdpDatagram *datagram, uint8_t operation, DhcpMessage *message);
/* Starts a message. If this returns true, add any options and then call flyportDhcpEnd. */
bool flyportDhcpBegin(const NODE_INFO *to, DhcpHeader *header, uint8_t type);
void flyportDhcpPutOption(uint8_t code, const void *bytes, uint8_t length);
void flyportDhcpPutAddress(uint8_t code, IpAddress address);
void flyportDhcpEnd(void);

#endif
