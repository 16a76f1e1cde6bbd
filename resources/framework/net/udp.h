/*
 * UDP without sockets. A received datagram stays in the chip, where each service's `receiveUdp` can
 * read it. A new one is written straight into the chip.
 */
#ifndef FLYPORT_NET_UDP_H
#define FLYPORT_NET_UDP_H

#include "net/ip.h"

#define UDP_HEADER_BYTES 8
#define UDP_MAX_PAYLOAD (NET_MTU - IP_HEADER_BYTES - UDP_HEADER_BYTES)
#define DHCP_SERVER_PORT 67
#define DHCP_CLIENT_PORT 68

struct UdpDatagram {
    NODE_INFO sender;
    uint16_t senderPort;
    uint16_t port;
    uint16_t offset; /* Of the payload, in NET_RX. */
    uint16_t length;
};

/* Returns false if the packet holds no valid datagram for this board. */
bool flyportUdpParse(const IpPacket *packet, UdpDatagram *datagram);
/* Returns false, and reads nothing, unless all of the bytes are within the payload. */
bool flyportUdpRead(const UdpDatagram *datagram, uint16_t at, void *bytes, uint16_t length);

/*
 * Starts a datagram. If this returns true, flyportUdpSend must follow. `to` needs its MAC address,
 * which flyportArpResolve fills in.
 */
bool flyportUdpBegin(const NODE_INFO *to);
/* Each drops what goes beyond UDP_MAX_PAYLOAD. */
void flyportUdpPut(const void *bytes, uint16_t length);
void flyportUdpPutByte(uint8_t byte);
/* High byte first. */
void flyportUdpPutWord(uint16_t word);
void flyportUdpPutText(const char *text);
/* Adds zeros until the payload has `length` bytes. */
void flyportUdpPadTo(uint16_t length);
void flyportUdpSend(uint16_t fromPort, uint16_t toPort);
void flyportUdpSendFrom(IpAddress source, uint16_t fromPort, uint16_t toPort);

#endif
