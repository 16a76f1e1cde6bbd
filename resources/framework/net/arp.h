/* ARP: finds the MAC address for an IP address. */
#ifndef FLYPORT_NET_ARP_H
#define FLYPORT_NET_ARP_H

#include "net/link.h"

void flyportArpClearCache(void);
void flyportArpReceive(const NetFrame *frame);
/* Broadcasts the board's IP and MAC addresses (a gratuitous ARP). */
void flyportArpAnnounce(void);
/* Fills in the MAC address that reaches `node`. False means that it is still asking: call again. */
bool flyportArpResolve(NODE_INFO *node);

#endif
