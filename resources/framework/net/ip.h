/* IPv4: checks the header of a received packet, and writes that of a new one. */
#ifndef FLYPORT_NET_IP_H
#define FLYPORT_NET_IP_H

#include "net/checksum.h"
#include "net/link.h"

#define IP_HEADER_BYTES 20

enum { PROTOCOL_ICMP = 1, PROTOCOL_IGMP = 2, PROTOCOL_TCP = 6, PROTOCOL_UDP = 17 };

typedef struct {
    NODE_INFO sender;
    IpAddress destination;
    uint16_t offset; /* Of the payload, in NET_RX. */
    uint16_t length;
    uint8_t protocol;
} IpPacket;

/* Returns false if the frame holds no valid packet. */
bool flyportIpParse(const NetFrame *frame, IpPacket *packet);
/* Sends a frame begun with ETHER_TYPE_IP. The payload starts at IP_HEADER_BYTES. */
void flyportIpSend(IpAddress source, IpAddress destination, uint8_t protocol, uint16_t length);
/* The sum of the IP header's fields that TCP's and UDP's checksums include. */
uint16_t flyportPseudoHeaderSum(IpAddress source, IpAddress destination, uint8_t protocol,
                                uint16_t length);

#endif
