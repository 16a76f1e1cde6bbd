/* The board as a host on the network: its addresses, name and state, and its port numbers. */
#ifndef FLYPORT_NET_HOST_H
#define FLYPORT_NET_HOST_H

#include "NETlib.h"
#include "flyport/network.h"

#define IP_BROADCAST 0xFFFFFFFFul
#define IP_ADDRESS(a, b, c, d)                                                                     \
    ((a) | (IpAddress)(b) << 8 | (IpAddress)(c) << 16 | (IpAddress)(d) << 24)
#define HOST_NAME_LENGTH 15

/* False while the program has turned the network chip off. */
extern bool flyportNetIsOn;
/* The link is up, and DHCP has answered or timed out. Connections wait for this. */
extern bool flyportNetIsReady;

extern const NODE_INFO flyportBroadcastNode;

static inline IpAddress ownAddress(void)
{
    return AppConfig.MyIPAddr.Val;
}

static inline bool isMulticast(IpAddress address)
{
    return (address & 0xF0) == 0xE0;
}

/* True for 255.255.255.255 and for the broadcast address of the board's subnet. */
bool flyportIsBroadcast(IpAddress address);
/* A multicast group with its MAC address. */
NODE_INFO flyportMulticastNode(IpAddress group);
/* True for all zeros and for 00:04:A3:00:00:00, which both mean "use the chip's own address". */
bool flyportIsFactoryMac(const MAC_ADDR *mac);
/* The length of AppConfig.NetBIOSName without its padding. */
uint8_t flyportHostNameLength(void);

uint16_t flyportNetRandom(void);
/* A port to send from, which differs from the last 16,000 that were returned. */
uint16_t flyportNetEphemeralPort(void);
/* Returns 0 unless `text` starts with a number from 1 to 65535. */
uint16_t flyportParsePort(const char *text);

#endif
