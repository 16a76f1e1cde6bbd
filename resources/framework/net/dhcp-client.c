/* The DHCP client. It is always linked, since a program can switch it on in its profile. */
#include "net/dhcp-client.h"
#include "net/dhcp-message.h"

#define FIRST_RETRY_MS 1000u
#define MAX_DOUBLINGS 3
#define MAX_REQUESTS 4
/* Longer leases are cut to this, so that times in milliseconds fit 32 bits. */
#define MAX_LEASE_S 1000000ul
#define MIN_LEASE_S 4
#define RENEWAL_REPLY_MS 2000

static enum { IDLE, SELECTING, REQUESTING, BOUND } state;
static uint8_t tries;
/* Some networks lose broadcast replies and others unicast ones, so the client alternates. */
static bool wantsBroadcast;
static uint32_t transaction;
/* Kept after the lease ends, so that the client can ask for the same address again. */
static IpAddress offeredAddress;
static IpAddress serverId;
static NODE_INFO server;
static uint32_t leaseStart;
static uint32_t leaseMs;
static uint32_t lastSent;
static uint32_t pauseMs;

static void send(uint8_t type, const NODE_INFO *to)
{
    static const uint8_t wanted[] = {DHCP_MASK, DHCP_ROUTER, DHCP_DNS};
    DhcpHeader header = {
        .operation = BOOT_REQUEST,
        .transaction = transaction,
        .flags = state != BOUND && wantsBroadcast ? DHCP_BROADCAST_FLAG : 0,
        .clientAddress = state == BOUND ? ownAddress() : 0,
        .clientMac = AppConfig.MyMACAddr,
    };
    if (!flyportDhcpBegin(to, &header, type))
        return;
    if (state != BOUND && offeredAddress != 0)
        flyportDhcpPutAddress(DHCP_REQUESTED_ADDRESS, offeredAddress);
    if (state == REQUESTING)
        flyportDhcpPutAddress(DHCP_SERVER, serverId);
    if (flyportHostNameLength() != 0)
        flyportDhcpPutOption(DHCP_HOST_NAME, AppConfig.NetBIOSName, flyportHostNameLength());
    flyportDhcpPutOption(DHCP_WANTED_OPTIONS, wanted, sizeof wanted);
    flyportDhcpEnd();
    flyportUdpSendFrom(header.clientAddress, DHCP_CLIENT_PORT, DHCP_SERVER_PORT);
}

static void enter(uint8_t next, uint32_t firstPauseMs)
{
    state = next;
    tries = 0;
    lastSent = xTaskGetTickCount();
    pauseMs = firstPauseMs;
    if (next != REQUESTING)
        transaction = (uint32_t)flyportNetRandom() << 16 | flyportNetRandom();
    DHCPAssigned = next == BOUND;
    AppConfig.Flags.bInConfigMode = next != BOUND;
}

static void loseLease(uint32_t firstPauseMs)
{
    AppConfig.MyIPAddr = AppConfig.DefaultIPAddr;
    AppConfig.MyMask = AppConfig.DefaultMask;
    enter(SELECTING, firstPauseMs);
    flyportNetWake();
}

/* After half of the lease the client asks its own server, and in the last eighth any server. */
static void renew(void)
{
    uint32_t usedMs = xTaskGetTickCount() - leaseStart;
    if (usedMs >= leaseMs) {
        loseLease(0);
        return;
    }
    tries = 1;
    uint32_t leftMs = leaseMs - usedMs;
    send(DHCP_REQUEST, leftMs > leaseMs / 8 ? &server : &flyportBroadcastNode);
    pauseMs = leftMs / 2 > FIRST_RETRY_MS ? leftMs / 2 : FIRST_RETRY_MS;
}

bool flyportDhcpAwaitsRenewal(void)
{
    return state == BOUND && tries != 0 && xTaskGetTickCount() - lastSent < RENEWAL_REPLY_MS;
}

static void poll(void)
{
    if (!MACLinked || !AppConfig.Flags.bIsDHCPEnabled) {
        state = IDLE;
        DHCPAssigned = FALSE;
        AppConfig.Flags.bInConfigMode = AppConfig.Flags.bIsDHCPEnabled;
        return;
    }
    /* flyportNetUseProfile gives up the lease by clearing DHCPAssigned. */
    if (state == IDLE || (state == BOUND && !DHCPAssigned))
        enter(SELECTING, 0);
    if (xTaskGetTickCount() - lastSent < pauseMs)
        return;
    lastSent = xTaskGetTickCount();
    if (state == BOUND) {
        renew();
        return;
    }
    if (state == REQUESTING && tries == MAX_REQUESTS)
        enter(SELECTING, 0);
    if (state == SELECTING)
        wantsBroadcast = tries == 0 || !wantsBroadcast;
    send(state == SELECTING ? DHCP_DISCOVER : DHCP_REQUEST, &flyportBroadcastNode);
    pauseMs = FIRST_RETRY_MS << min16(tries, MAX_DOUBLINGS);
    tries = min16(tries + 1, MAX_REQUESTS);
}

static void bind(const DhcpMessage *message, const NODE_INFO *sender)
{
    offeredAddress = AppConfig.MyIPAddr.Val = message->header.givenAddress;
    if (message->mask != 0)
        AppConfig.MyMask.Val = message->mask;
    if (message->router != 0)
        AppConfig.MyGateway.Val = message->router;
    if (message->dns[0] != 0) {
        AppConfig.PrimaryDNSServer.Val = message->dns[0];
        AppConfig.SecondaryDNSServer.Val = message->dns[1];
    }
    server = *sender;
    if (message->server != 0)
        server.IPAddr.Val = message->server;

    uint32_t seconds = swapl(message->leaseTime);
    if (seconds == 0 || seconds > MAX_LEASE_S)
        seconds = MAX_LEASE_S;
    leaseMs = (seconds < MIN_LEASE_S ? MIN_LEASE_S : seconds) * 1000;
    leaseStart = xTaskGetTickCount();
    enter(BOUND, leaseMs / 2);
}

static bool isHostAddress(IpAddress address)
{
    uint8_t first = address;
    return first != 0 && first != 127 && first < 224;
}

static bool receive(const UdpDatagram *datagram)
{
    DhcpMessage message;
    if (datagram->port != DHCP_CLIENT_PORT || state == IDLE || !AppConfig.Flags.bIsDHCPEnabled ||
        !flyportDhcpRead(datagram, BOOT_REPLY, &message) ||
        message.header.transaction != transaction ||
        memcmp(&message.header.clientMac, &AppConfig.MyMACAddr, sizeof(MAC_ADDR)) != 0)
        return false;
    bool givesAddress = isHostAddress(message.header.givenAddress);
    if (state == SELECTING) {
        if (message.type == DHCP_OFFER && givesAddress) {
            offeredAddress = message.header.givenAddress;
            serverId = message.server;
            enter(REQUESTING, 0);
        }
    } else if (message.type == DHCP_ACK && givesAddress) {
        bind(&message, &datagram->sender);
    } else if (message.type == DHCP_NAK) {
        offeredAddress = 0;
        loseLease(FIRST_RETRY_MS);
    }
    return true;
}

static void start(void)
{
    state = IDLE;
}

const NetService flyportDhcpClientService = {.start = start, .poll = poll, .receiveUdp = receive};
