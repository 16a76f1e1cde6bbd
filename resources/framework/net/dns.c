/* The DNS client. To save RAM, its cache holds a hash of each name and not the name itself. */
#include "net/dns.h"
#include "net/arp.h"
#include "net/dns-message.h"

#define DNS_PORT 53
#define LOOKUP_COUNT 4
#define MAX_LABEL 63
#define MAX_NAME 253
#define RETRY_MS 1000
#define MAX_TRIES 6
/* An answer is cached for its TTL, within these limits. A failure is cached for the minimum. */
#define MIN_CACHE_S 2
#define MAX_CACHE_S 60
#define RESPONSE_CODE 0x000F
#define NO_SUCH_NAME 3

typedef struct {
    uint32_t hash;
    uint32_t time;
    IpAddress address; /* The answer. Until that comes, the server being asked. */
    uint16_t lifetimeMs;
    uint16_t id;
    uint16_t port;
    uint8_t status;
    uint8_t tries;
    bool isSent;
} Lookup;

static Lookup lookups[LOOKUP_COUNT];

static void clearCache(void)
{
    memset(lookups, 0, sizeof lookups);
}

/* Returns 0 if the name is not a valid DNS name. */
static uint32_t hashOf(const char *name)
{
    uint32_t hash = 5381;
    uint8_t labelLength = 0;
    if (*name == '\0' || strlen(name) > MAX_NAME)
        return 0;
    for (; *name != '\0'; name++) {
        if (*name == '.' ? labelLength == 0 : labelLength == MAX_LABEL)
            return 0;
        labelLength = *name == '.' ? 0 : labelLength + 1;
        hash = hash * 16777619ul ^ (uint8_t)*name;
    }
    return hash | 1ul << 31;
}

static uint32_t ageMs(const Lookup *lookup)
{
    return xTaskGetTickCount() - lookup->time;
}

static void setStatus(Lookup *lookup, DnsStatus status, uint16_t seconds)
{
    lookup->status = status;
    lookup->time = xTaskGetTickCount();
    lookup->lifetimeMs = (seconds < MIN_CACHE_S ? MIN_CACHE_S : seconds) * 1000u;
}

/* The tries alternate between the two servers. */
static void nextTry(Lookup *lookup)
{
    IpAddress first = AppConfig.PrimaryDNSServer.Val, second = AppConfig.SecondaryDNSServer.Val;
    lookup->address = first == 0 || (second != 0 && lookup->tries % 2 != 0) ? second : first;
    lookup->isSent = false;
    bool canTry = lookup->address != 0 && lookup->tries++ < MAX_TRIES;
    setStatus(lookup, canTry ? DNS_PENDING : DNS_FAILED, 0);
}

/* Returns NULL if every entry is busy with another name. Entries that were abandoned expire. */
static Lookup *findOrStart(uint32_t hash)
{
    Lookup *spare = NULL;
    for (Lookup *lookup = lookups; lookup < lookups + LOOKUP_COUNT; lookup++) {
        if (ageMs(lookup) >= lookup->lifetimeMs)
            lookup->hash = 0;
        if (lookup->hash == hash)
            return lookup;
        if (lookup->hash == 0 || (spare == NULL && lookup->status != DNS_PENDING))
            spare = lookup;
    }
    if (spare != NULL) {
        *spare =
            (Lookup){.hash = hash, .id = flyportNetRandom(), .port = flyportNetEphemeralPort()};
        nextTry(spare);
    }
    return spare;
}

static void sendQuery(Lookup *lookup, const char *name)
{
    NODE_INFO server = {.IPAddr = {lookup->address}};
    if (!flyportArpResolve(&server) || !flyportUdpBegin(&server))
        return;
    flyportDnsPutHeader(lookup->id, DNS_RECURSION_DESIRED, 1, 0);
    flyportDnsPutQuestion(name, DNS_TYPE_ADDRESS, DNS_CLASS_INTERNET);
    flyportUdpSend(lookup->port, DNS_PORT);
    lookup->isSent = true;
}

DnsStatus flyportDnsLookUp(const char *name, IpAddress *address)
{
    IP_ADDR dotted;
    if (StringToIPAddress((BYTE *)name, &dotted)) {
        *address = dotted.Val;
        return DNS_FOUND;
    }
    uint32_t hash = hashOf(name);
    if (hash == 0)
        return DNS_FAILED;
    Lookup *lookup = findOrStart(hash);
    if (lookup == NULL)
        return DNS_PENDING;
    if (lookup->status == DNS_PENDING && ageMs(lookup) >= RETRY_MS)
        nextTry(lookup);
    if (lookup->status == DNS_PENDING && !lookup->isSent)
        sendQuery(lookup, name);
    if (lookup->status == DNS_FOUND)
        *address = lookup->address;
    return lookup->status;
}

/* Takes the first address, after any aliases. A damaged answer is ignored, so a retry follows. */
static void readAnswer(Lookup *lookup, const UdpDatagram *datagram, const DnsHeader *header)
{
    uint16_t at = flyportDnsReadName(datagram, sizeof *header, NULL, 0);
    if (at == 0)
        return;
    at += 2 * sizeof(uint16_t);
    for (uint16_t left = header->answers; left != 0; left--) {
        struct {
            uint16_t type, class, ttlHigh, ttlLow, length;
        } record;
        at = flyportDnsReadName(datagram, at, NULL, 0);
        if (at == 0 || !flyportDnsReadWords(datagram, at, &record, sizeof record / 2) ||
            record.length > datagram->length)
            return;
        at += sizeof record;
        if (record.type == DNS_TYPE_ADDRESS && record.length == sizeof(IpAddress)) {
            uint16_t seconds = record.ttlHigh != 0 ? UINT16_MAX : record.ttlLow;
            if (flyportUdpRead(datagram, at, &lookup->address, sizeof(IpAddress)))
                setStatus(lookup, DNS_FOUND, min16(seconds, MAX_CACHE_S));
            return;
        }
        at += record.length;
    }
    uint16_t code = header->flags & RESPONSE_CODE;
    if (code == 0 || code == NO_SUCH_NAME)
        setStatus(lookup, DNS_FAILED, 0);
}

static bool receive(const UdpDatagram *datagram)
{
    IpAddress sender = datagram->sender.IPAddr.Val;
    DnsHeader header;
    if (datagram->senderPort != DNS_PORT ||
        (sender != AppConfig.PrimaryDNSServer.Val && sender != AppConfig.SecondaryDNSServer.Val) ||
        !flyportDnsReadWords(datagram, 0, &header, sizeof header / 2) ||
        !(header.flags & DNS_RESPONSE) || header.questions != 1)
        return false;
    for (Lookup *lookup = lookups; lookup < lookups + LOOKUP_COUNT; lookup++) {
        if (lookup->status == DNS_PENDING && lookup->port == datagram->port &&
            lookup->id == header.id) {
            readAnswer(lookup, datagram, &header);
            return true;
        }
    }
    return false;
}

const NetService flyportDnsService = {
    .start = clearCache,
    .networkChanged = clearCache,
    .receiveUdp = receive,
};
