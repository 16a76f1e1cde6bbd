/* ARP (RFC 826), with a small cache. */
#include "ARPlib.h"
#include "net/arp.h"

#define CACHE_SIZE 6
#define LIFETIME_MS 300000ul
/* The pause between requests starts here and doubles. Two fit in UDPClientOpen's wait. */
#define FIRST_RETRY_MS 125u
#define MAX_DOUBLINGS 3
#define HARDWARE_ETHERNET 1

enum { REQUEST = 1, REPLY = 2 };

typedef struct {
    uint16_t hardware;
    uint16_t protocol;
    uint8_t macLength;
    uint8_t addressLength;
    uint16_t operation;
    MAC_ADDR senderMac;
    IpAddress sender;
    MAC_ADDR targetMac;
    IpAddress target;
} ArpPacket;

typedef struct {
    IpAddress address;
    uint32_t time; /* When the answer came, or else when the last request went. */
    MAC_ADDR mac;
    bool isKnown;
    uint8_t doublings;
} Entry;

static Entry cache[CACHE_SIZE];

void flyportArpClearCache(void)
{
    memset(cache, 0, sizeof cache);
}

static void send(uint16_t operation, const MAC_ADDR *mac, IpAddress target)
{
    ArpPacket packet = {
        .hardware = swap16(HARDWARE_ETHERNET),
        .protocol = swap16(ETHER_TYPE_IP),
        .macLength = sizeof(MAC_ADDR),
        .addressLength = sizeof(IpAddress),
        .operation = swap16(operation),
        .senderMac = AppConfig.MyMACAddr,
        .sender = ownAddress(),
        .target = target,
    };
    if (operation == REPLY)
        packet.targetMac = *mac;
    if (!flyportBeginFrame(mac, ETHER_TYPE_ARP))
        return;
    flyportChipWrite(NET_TX, 0, &packet, sizeof packet);
    flyportNetDriver->sendFrame(sizeof packet);
}

static void sendRequest(IpAddress target)
{
    send(REQUEST, &flyportBroadcastNode.MACAddr, target);
}

void flyportArpAnnounce(void)
{
    sendRequest(ownAddress());
}

static uint32_t ageMs(const Entry *entry)
{
    return xTaskGetTickCount() - entry->time;
}

static Entry *find(IpAddress address)
{
    for (Entry *entry = cache; entry < cache + CACHE_SIZE; entry++) {
        if (entry->address == address)
            return entry;
    }
    return NULL;
}

static Entry *replaceOldest(IpAddress address)
{
    Entry *oldest = cache;
    for (Entry *entry = cache; entry < cache + CACHE_SIZE && oldest->address != 0; entry++) {
        if (entry->address == 0 || ageMs(entry) > ageMs(oldest))
            oldest = entry;
    }
    *oldest = (Entry){.address = address, .time = xTaskGetTickCount()};
    return oldest;
}

void flyportArpReceive(const NetFrame *frame)
{
    ArpPacket packet;
    if (frame->length < sizeof packet)
        return;
    flyportChipRead(NET_RX, 0, &packet, sizeof packet);
    if (packet.hardware != swap16(HARDWARE_ETHERNET) || packet.protocol != swap16(ETHER_TYPE_IP) ||
        packet.macLength != sizeof(MAC_ADDR) || packet.addressLength != sizeof(IpAddress) ||
        (packet.senderMac.v[0] & 1) || packet.sender == ownAddress())
        return;

    bool isForUs = packet.target == ownAddress();
    if (isForUs && packet.operation == swap16(REQUEST))
        send(REPLY, &packet.senderMac, packet.sender);
    if (packet.sender == 0)
        return;
    Entry *entry = find(packet.sender);
    if (entry == NULL && isForUs)
        entry = replaceOldest(packet.sender);
    if (entry != NULL)
        *entry = (Entry){packet.sender, xTaskGetTickCount(), packet.senderMac, true, 0};
}

/*
 * Without a router, the board asks for a host on another network directly. An ARP proxy may answer.
 */
static IpAddress nextHop(IpAddress address)
{
    bool isLocal = ((address ^ ownAddress()) & AppConfig.MyMask.Val) == 0;
    return isLocal || AppConfig.MyGateway.Val == 0 ? address : AppConfig.MyGateway.Val;
}

static bool isFresh(const Entry *entry)
{
    return entry != NULL && entry->isKnown && ageMs(entry) < LIFETIME_MS;
}

bool flyportArpResolve(NODE_INFO *node)
{
    IpAddress address = node->IPAddr.Val;
    if (flyportIsBroadcast(address)) {
        node->MACAddr = flyportBroadcastNode.MACAddr;
        return true;
    }
    if (isMulticast(address)) {
        *node = flyportMulticastNode(address);
        return true;
    }
    if (address == 0)
        return false;

    address = nextHop(address);
    Entry *entry = find(address);
    if (isFresh(entry)) {
        node->MACAddr = entry->mac;
        return true;
    }
    if (entry == NULL) {
        replaceOldest(address);
    } else if (ageMs(entry) >= FIRST_RETRY_MS << entry->doublings) {
        entry->isKnown = false;
        entry->time = xTaskGetTickCount();
        entry->doublings = min16(entry->doublings + 1, MAX_DOUBLINGS);
    } else {
        return false;
    }
    sendRequest(address);
    return false;
}

void ARPResolve(IP_ADDR *address)
{
    ARPResolveMAC((char *)address);
}

BYTE ARPResolveMAC(char *bytes)
{
    IpAddress address;
    memcpy(&address, bytes, sizeof address);
    flyportNetLock();
    /* Drop the cached answer, so that ARPIsResolved shows whether the host answers now. */
    Entry *entry = find(nextHop(address));
    if (entry != NULL)
        *entry = (Entry){0};
    sendRequest(nextHop(address));
    flyportNetUnlock();
    return 0;
}

BOOL ARPIsResolved(IP_ADDR *host, MAC_ADDR *mac)
{
    IpAddress address;
    /* Callers cast the same four bytes that they gave ARPResolveMAC, which may be unaligned. */
    for (size_t index = 0; index < sizeof address; index++)
        ((BYTE *)&address)[index] = ((volatile BYTE *)host)[index];
    flyportNetLock();
    const Entry *entry = find(nextHop(address));
    bool isKnown = isFresh(entry);
    if (isKnown)
        *mac = entry->mac;
    flyportNetUnlock();
    return isKnown;
}
