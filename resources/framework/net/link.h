/* The link layer: frames and socket memory in the network chip, reached through its driver. */
#ifndef FLYPORT_NET_LINK_H
#define FLYPORT_NET_LINK_H

#include "net/driver.h"
#include "net/host.h"
#include "net/util.h"

#define ETHER_TYPE_IP 0x0800
#define ETHER_TYPE_ARP 0x0806

/* Unlike the driver's own functions, these three accept a length of 0. */
void flyportChipRead(NetArea area, uint16_t offset, void *bytes, uint16_t length);
void flyportChipWrite(NetArea area, uint16_t offset, const void *bytes, uint16_t length);
void flyportChipCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                     uint16_t length);

/* Starts a frame in NET_TX. Returns false if the link is down or the chip has no free buffer. */
bool flyportBeginFrame(const MAC_ADDR *destination, uint16_t type);

#endif
