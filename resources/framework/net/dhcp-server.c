/*
 * The DHCP server for the board's own ad hoc or soft AP network. It leases the addresses that
 * follow the board's. It does not answer on an infrastructure network, or once another server has
 * given the board an address.
 */
#include "net/dhcp-message.h"

#define LEASE_COUNT 8
#define LEASE_S 3600ul
#define OFFER_S 30ul

typedef struct {
    MAC_ADDR mac;
    uint32_t since;
    uint16_t seconds;
} Lease;

static Lease leases[LEASE_COUNT];

static void start(void)
{
    memset(leases, 0, sizeof leases);
}

/* Returns 0 if the subnet is too small to have an address for this lease. */
static IpAddress addressOf(const Lease *lease)
{
    uint32_t own = swapl(ownAddress());
    uint32_t hostBits = ~swapl(AppConfig.MyMask.Val);
    uint16_t step = lease - leases + 1;
    if (step + 1 >= hostBits)
        return 0;
    uint32_t host = (own & hostBits) + step;
    if (host >= hostBits)
        host -= hostBits - 1;
    return swapl((own & ~hostBits) | host);
}

static bool isHeld(const Lease *lease)
{
    return xTaskGetTickCount() - lease->since < lease->seconds * 1000ul;
}

/* Returns the client's lease, or else a free one, or NULL. */
static Lease *findLease(const MAC_ADDR *mac)
{
    Lease *spare = NULL;
    for (Lease *lease = leases; lease < leases + LEASE_COUNT && addressOf(lease) != 0; lease++) {
        if (memcmp(&lease->mac, mac, sizeof *mac) == 0)
            return lease;
        if (spare == NULL && !isHeld(lease))
            spare = lease;
    }
    return spare;
}

static void reply(const UdpDatagram *datagram, const DhcpHeader *request, uint8_t type,
                  IpAddress address)
{
    DhcpHeader header = {
        .operation = BOOT_REPLY,
        .transaction = request->transaction,
        .flags = request->flags,
        .givenAddress = address,
        .clientMac = request->clientMac,
    };
    bool isRenewal = type == DHCP_ACK && datagram->sender.IPAddr.Val == address;
    if (!flyportDhcpBegin(isRenewal ? &datagram->sender : &flyportBroadcastNode, &header, type))
        return;
    flyportDhcpPutAddress(DHCP_SERVER, ownAddress());
    if (type != DHCP_NAK) {
        flyportDhcpPutAddress(DHCP_LEASE_TIME, swapl(LEASE_S));
        flyportDhcpPutAddress(DHCP_MASK, AppConfig.MyMask.Val);
        flyportDhcpPutAddress(DHCP_ROUTER, ownAddress());
    }
    flyportDhcpEnd();
    flyportUdpSend(DHCP_SERVER_PORT, DHCP_CLIENT_PORT);
}

static void grant(Lease *lease, const UdpDatagram *datagram, const DhcpHeader *request,
                  uint8_t type)
{
    if (type == DHCP_ACK || !isHeld(lease))
        *lease =
            (Lease){request->clientMac, xTaskGetTickCount(), type == DHCP_ACK ? LEASE_S : OFFER_S};
    reply(datagram, request, type, addressOf(lease));
}

static bool receive(const UdpDatagram *datagram)
{
    DhcpMessage message;
    if (datagram->port != DHCP_SERVER_PORT || AppConfig.networkType == WF_INFRASTRUCTURE ||
        DHCPAssigned || !flyportDhcpRead(datagram, BOOT_REQUEST, &message))
        return false;
    const DhcpHeader *request = &message.header;
    Lease *lease = findLease(&request->clientMac);
    if (lease == NULL)
        return true;
    IpAddress wanted =
        message.requestedAddress != 0 ? message.requestedAddress : request->clientAddress;
    bool choseAnother = message.server != 0 && message.server != ownAddress();
    if (choseAnother || message.type == DHCP_RELEASE)
        lease->seconds = 0;
    else if (message.type == DHCP_DISCOVER)
        grant(lease, datagram, request, DHCP_OFFER);
    else if (message.type == DHCP_REQUEST && wanted == addressOf(lease))
        grant(lease, datagram, request, DHCP_ACK);
    else if (message.type == DHCP_REQUEST)
        reply(datagram, request, DHCP_NAK, 0);
    else if (message.type == DHCP_DECLINE && wanted == addressOf(lease))
        /* Another host already uses that address, so it is not offered for the time of a lease. */
        *lease = (Lease){flyportBroadcastNode.MACAddr, xTaskGetTickCount(), LEASE_S};
    return true;
}

const NetService flyportDhcpServerService = {.start = start, .receiveUdp = receive};
