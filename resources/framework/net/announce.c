/* Microchip's discovery protocol: lines of text that give the board's name and MAC address. */
#include "net/udp.h"

#define ANNOUNCE_PORT 30303
#define SEARCH_MARK 'D'

static void send(const NODE_INFO *to, uint16_t port, const char *event)
{
    if (!flyportUdpBegin(to))
        return;
    flyportUdpPut(AppConfig.NetBIOSName, HOST_NAME_LENGTH);
    for (uint8_t index = 0; index < sizeof(MAC_ADDR); index++) {
        flyportUdpPutText(index == 0 ? "\r\n" : "-");
        flyportUdpPutByte(btohexa_high(AppConfig.MyMACAddr.v[index]));
        flyportUdpPutByte(btohexa_low(AppConfig.MyMACAddr.v[index]));
    }
    flyportUdpPutText("\r\n");
    flyportUdpPutText(event);
    flyportUdpSend(ANNOUNCE_PORT, port);
}

static void networkChanged(void)
{
    send(&flyportBroadcastNode, ANNOUNCE_PORT, "DHCP/Power event occurred");
}

/* A board's answer starts with its name. If that begins with 'D', it looks like a search. */
static bool isFromBoard(const UdpDatagram *datagram)
{
    char line[sizeof "\r\n00-" - 1];
    return flyportUdpRead(datagram, HOST_NAME_LENGTH, line, sizeof line) && line[0] == '\r' &&
           line[sizeof line - 1] == '-';
}

static bool receive(const UdpDatagram *datagram)
{
    char first;
    if (datagram->port != ANNOUNCE_PORT || !flyportUdpRead(datagram, 0, &first, 1) ||
        first != SEARCH_MARK || isFromBoard(datagram))
        return false;
    send(&datagram->sender, datagram->senderPort, "");
    return true;
}

const NetService flyportAnnounceService = {.networkChanged = networkChanged, .receiveUdp = receive};
