/* ICMP: answers ping. */
#ifndef FLYPORT_NET_ICMP_H
#define FLYPORT_NET_ICMP_H

#include "net/ip.h"

void flyportIcmpReceive(const IpPacket *packet);

#endif
