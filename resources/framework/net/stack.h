/*
 * What the parts of the stack share, up to IP. Everything here is called under flyportNetLock.
 * Headers are structs as they lie on the wire, so their 16-bit numbers go through swap16.
 */
#ifndef FLYPORT_NET_STACK_H
#define FLYPORT_NET_STACK_H

#include "NETlib.h"
#include "flyport/kernel.h"
#include "net/driver.h"

#define ETHER_TYPE_IP 0x0800
#define ETHER_TYPE_ARP 0x0806
#define IP_HEADER_BYTES 20
#define IP_BROADCAST 0xFFFFFFFFul
#define IP_ADDRESS(a, b, c, d)                                                                     \
    ((a) | (IpAddress)(b) << 8 | (IpAddress)(c) << 16 | (IpAddress)(d) << 24)
#define HOST_NAME_LENGTH 15

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { PROTOCOL_ICMP = 1, PROTOCOL_IGMP = 2, PROTOCOL_TCP = 6, PROTOCOL_UDP = 17 };

static inline uint16_t swap16(uint16_t value)
{
    return value << 8 | value >> 8;
}

static inline uint16_t smaller(uint16_t a, uint16_t b)
{
    return a < b ? a : b;
}

static inline IpAddress ownAddress(void)
{
    return AppConfig.MyIPAddr.Val;
}

static inline bool isMulticast(IpAddress address)
{
    return (address & 0xF0) == 0xE0;
}

/* A clock for times of under a minute. One word, so it is read in one piece. */
static inline uint16_t nowMs(void)
{
    return *(volatile uint16_t *)&flyportTickCount;
}

static inline uint16_t msSince(uint16_t time)
{
    return nowMs() - time;
}

static inline uint16_t unlockWith(uint16_t result)
{
    flyportNetUnlock();
    return result;
}

/* task.c */

/* There is a link, and DHCP has answered or has had its time. Connections wait for this. */
bool flyportNetIsReady(void);

/* support.c */

uint16_t flyportNetRandom(void);
/* A port to send from, which differs from the last 16,000 given. */
uint16_t flyportNetEphemeralPort(void);
/* 0 unless `text` starts with a number from 1 to 65535. */
uint16_t flyportParsePort(const char *text);
/* Of AppConfig.NetBIOSName, without its padding. */
uint8_t flyportHostNameLength(void);
/* Outside the lock: lets the network task work for a moment. False where nothing else can run. */
bool flyportNetPause(void);
/* The same, but also false once `limitMs` have passed `since` a reading of nowMs. */
bool flyportWaitWithin(uint16_t since, uint16_t limitMs);

/* chip-access.c. Unlike the driver's own calls, these take a length of 0. */

void flyportChipRead(NetArea area, uint16_t offset, void *bytes, uint16_t length);
void flyportChipWrite(NetArea area, uint16_t offset, const void *bytes, uint16_t length);
void flyportChipCopy(NetArea to, uint16_t toOffset, NetArea from, uint16_t fromOffset,
                     uint16_t length);
/* False without a link or a buffer. */
bool flyportBeginFrame(const MAC_ADDR *destination, uint16_t type);

/*
 * Ones' complement sums, in the byte order of the wire. A header's checksum is the complement of
 * such a sum, and the sum of all that it covers is SUM_INTACT. `words` is aligned.
 */
#define SUM_INTACT 0xFFFF
uint16_t flyportSum(uint16_t sum, const void *words, uint16_t length);
uint16_t flyportSumInChip(uint16_t sum, NetArea area, uint16_t offset, uint16_t length);

/* arp.c */

void flyportArpForget(void);
void flyportArpReceive(const NetFrame *frame);
/* Tells the network which MAC address the board's address has. */
void flyportArpAnnounce(void);
/* Fills in the MAC address that reaches `node`. While it gives false it is asking: call again. */
bool flyportArpFind(NODE_INFO *node);

/* ip.c */

typedef struct {
    NODE_INFO sender;
    IpAddress destination;
    uint16_t offset; /* Of the payload, in NET_RX. */
    uint16_t length;
} IpPacket;

extern const NODE_INFO flyportEveryone;

/* To everyone, or to all of the board's subnet. */
bool flyportIsBroadcast(IpAddress address);
void flyportIpReceive(const NetFrame *frame);
/* Ends a frame of ETHER_TYPE_IP, whose `length` bytes of payload start at IP_HEADER_BYTES. */
void flyportIpSend(IpAddress source, IpAddress destination, uint8_t protocol, uint16_t length);
/* What TCP's and UDP's checksums cover of the IP header. */
uint16_t flyportPseudoHeaderSum(IpAddress source, IpAddress destination, uint8_t protocol,
                                uint16_t length);

/* dhcp-client.c. True for a moment after the server has been asked to extend the lease. */
bool flyportDhcpAwaitsRenewal(void);

/* icmp.c, udp.c, tcp-input.c */

void flyportIcmpReceive(const IpPacket *packet);
void flyportUdpReceive(const IpPacket *packet);
void flyportTcpReceive(const IpPacket *packet);

/* multicast.c */

NODE_INFO flyportGroupNode(IpAddress group);
void flyportJoinGroup(IpAddress group);
bool flyportIsInGroup(IpAddress group);
void flyportLeaveAllGroups(void);
/* Gives the chip its filter and the routers their reports, again. */
void flyportRenewGroups(void);
void flyportPollGroups(void);

#endif
