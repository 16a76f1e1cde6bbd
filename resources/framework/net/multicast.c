/*
 * Multicast groups and IGMPv2 reports (RFC 2236). The radio has too few address filters to receive
 * the routers' queries, so the board repeats its reports more often than routers ask.
 */
#include "net/multicast.h"
#include "net/ip.h"

#define MEMBERSHIP_REPORT 0x16
#define REPORT_INTERVAL_MS 60000u

/* The group that was joined last comes first. */
static IpAddress groups[NET_MULTICAST_GROUPS];
static uint8_t groupCount;
static uint16_t lastReport;

static void report(IpAddress group)
{
    struct {
        uint8_t type, responseTime;
        uint16_t checksum;
        IpAddress group;
    } message = {MEMBERSHIP_REPORT, 0, 0, group};
    NODE_INFO node = flyportMulticastNode(group);
    if (!flyportBeginFrame(&node.MACAddr, ETHER_TYPE_IP))
        return;
    message.checksum = ~flyportSumInRam(0, &message, sizeof message);
    flyportChipWrite(NET_TX, IP_HEADER_BYTES, &message, sizeof message);
    flyportIpSend(ownAddress(), group, PROTOCOL_IGMP, sizeof message);
}

static void reportAll(void)
{
    lastReport = nowMs();
    for (uint8_t index = 0; index < groupCount; index++)
        report(groups[index]);
}

static void setFilter(void)
{
    MAC_ADDR macs[NET_MULTICAST_GROUPS];
    for (uint8_t index = 0; index < groupCount; index++)
        macs[index] = flyportMulticastNode(groups[index]).MACAddr;
    if (groupCount != 0)
        flyportNetDriver->setMulticast(macs, groupCount);
}

static uint8_t indexOf(IpAddress group)
{
    uint8_t index = 0;
    while (index < groupCount && groups[index] != group)
        index++;
    return index;
}

bool flyportIsInGroup(IpAddress group)
{
    return indexOf(group) < groupCount;
}

void flyportJoinGroup(IpAddress group)
{
    if (!flyportNetIsOn)
        return;
    if (!flyportIsInGroup(group) && groupCount < NET_MULTICAST_GROUPS)
        groups[groupCount++] = group;
    memmove(groups + 1, groups, min16(indexOf(group), groupCount - 1) * sizeof *groups);
    groups[0] = group;
    setFilter();
    report(group);
}

void flyportLeaveAllGroups(void)
{
    groupCount = 0;
}

void flyportRenewGroups(void)
{
    setFilter();
    reportAll();
}

void flyportPollGroups(void)
{
    if (msSince(lastReport) >= REPORT_INTERVAL_MS)
        reportAll();
}
