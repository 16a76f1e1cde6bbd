#include "net/dispatch.h"
#include "net/arp.h"
#include "net/icmp.h"
#include "net/tcp.h"
#include "net/udp.h"

/*
 * A frame from a multicast address is invalid, and an answer would reach the whole group. A frame
 * from the board's own address is its own broadcast, repeated by the access point.
 */
static bool isOtherHost(const MAC_ADDR *sender)
{
    return !(sender->v[0] & 1) && memcmp(sender, &AppConfig.MyMACAddr, sizeof *sender) != 0;
}

/* Not inlined, so that the datagram takes no stack while TCP or ICMP runs. */
static __attribute__((noinline)) void dispatchUdp(const IpPacket *packet)
{
    UdpDatagram datagram;
    if (!flyportUdpParse(packet, &datagram))
        return;
    for (const NetService *const *service = flyportNetServices; *service != NULL; service++) {
        if ((*service)->receiveUdp != NULL && (*service)->receiveUdp(&datagram))
            return;
    }
}

static void dispatchIp(const NetFrame *frame)
{
    IpPacket packet;
    if (!flyportIpParse(frame, &packet))
        return;
    if (packet.protocol == PROTOCOL_UDP)
        dispatchUdp(&packet);
    else if (packet.destination != ownAddress() || packet.sender.IPAddr.Val == 0)
        return;
    else if (packet.protocol == PROTOCOL_TCP)
        flyportTcpReceive(&packet);
    else if (packet.protocol == PROTOCOL_ICMP && flyportAnswersPing)
        flyportIcmpReceive(&packet);
}

void flyportNetDispatch(const NetFrame *frame)
{
    if (!isOtherHost(&frame->source))
        return;
    if (frame->type == ETHER_TYPE_IP)
        dispatchIp(frame);
    else if (frame->type == ETHER_TYPE_ARP)
        flyportArpReceive(frame);
}
