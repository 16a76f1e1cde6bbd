/* Answers to NAME.local (RFC 6762). It does not probe for another host of the same name. */
#include <ctype.h>
#include "net/dns-message.h"
#include "net/multicast.h"

#define MDNS_PORT 5353
#define MDNS_GROUP IP_ADDRESS(224, 0, 0, 251)
#define DOMAIN ".local"
#define NAME_BYTES (HOST_NAME_LENGTH + sizeof DOMAIN)
#define TYPE_NSEC 47
#define TYPE_ANY 255
/* In a record's class this bit means "flush the cache", and in a question's "answer by unicast". */
#define CLASS_FLAG 0x8000u
#define TTL_S 120
#define LEGACY_TTL_S 10
#define ANNOUNCEMENTS 2
#define ANNOUNCEMENT_PAUSE_MS 1000
#define MAX_QUESTIONS 32

static uint8_t announcementsLeft;
static uint16_t lastAnnouncement;

static void ownName(char *name)
{
    uint8_t length = flyportHostNameLength();
    for (uint8_t index = 0; index < length; index++)
        name[index] = tolower(AppConfig.NetBIOSName[index]);
    strcpy(name + length, DOMAIN);
}

/*
 * A question for another type gets an NSEC record. That says that the name has only an address, so
 * the asker need not wait for more.
 */
static void putRecord(const char *name, uint16_t type, uint16_t class, uint16_t ttlSeconds)
{
    /* A pointer to the message's first name, and a map of types with the bit for an address. */
    static const uint8_t onlyAnAddress[] = {0xC0, sizeof(DnsHeader), 0, 1, 0x40};
    bool isAddress = type == DNS_TYPE_ADDRESS || type == TYPE_ANY;
    uint16_t length = isAddress ? sizeof(IpAddress) : sizeof onlyAnAddress;
    flyportDnsPutQuestion(name, isAddress ? DNS_TYPE_ADDRESS : TYPE_NSEC, class);
    flyportDnsPutRecordTail(ttlSeconds, length);
    flyportUdpPut(isAddress ? AppConfig.MyIPAddr.v : onlyAnAddress, length);
}

static void answer(const NODE_INFO *to, const char *name, uint16_t type)
{
    if (!flyportUdpBegin(to))
        return;
    flyportDnsPutHeader(0, DNS_RESPONSE | DNS_AUTHORITATIVE, 0, 1);
    putRecord(name, type, DNS_CLASS_INTERNET | CLASS_FLAG, TTL_S);
    flyportUdpSend(MDNS_PORT, MDNS_PORT);
}

/* A plain resolver that asked from another port expects a plain DNS answer (section 6.7). */
static void answerLegacyQuery(const UdpDatagram *query, uint16_t id, const char *name,
                              uint16_t type)
{
    if (!flyportUdpBegin(&query->sender))
        return;
    flyportDnsPutHeader(id, DNS_RESPONSE | DNS_AUTHORITATIVE, 1, 1);
    flyportDnsPutQuestion(name, type, DNS_CLASS_INTERNET);
    putRecord(name, type, DNS_CLASS_INTERNET, LEGACY_TTL_S);
    flyportUdpSend(MDNS_PORT, query->senderPort);
}

static bool receive(const UdpDatagram *datagram)
{
    DnsHeader header;
    if (datagram->port != MDNS_PORT ||
        !flyportDnsReadWords(datagram, 0, &header, sizeof header / 2) ||
        (header.flags & (DNS_RESPONSE | DNS_OPCODE)) || !flyportNetIsReady)
        return false;
    char name[NAME_BYTES], asked[NAME_BYTES];
    ownName(name);
    NODE_INFO group = flyportMulticastNode(MDNS_GROUP);
    uint16_t at = sizeof header;
    for (uint16_t left = min16(header.questions, MAX_QUESTIONS); left != 0; left--) {
        struct {
            uint16_t type, class;
        } question;
        at = flyportDnsReadName(datagram, at, asked, sizeof asked);
        if (at == 0 || !flyportDnsReadWords(datagram, at, &question, sizeof question / 2))
            break;
        at += sizeof question;
        if (strcmp(asked, name) != 0)
            continue;
        if (datagram->senderPort != MDNS_PORT)
            answerLegacyQuery(datagram, header.id, name, question.type);
        else
            answer(question.class & CLASS_FLAG ? &datagram->sender : &group, name, question.type);
    }
    return true;
}

static void start(void)
{
    announcementsLeft = 0;
    flyportJoinGroup(MDNS_GROUP);
}

static void networkChanged(void)
{
    announcementsLeft = ANNOUNCEMENTS;
    lastAnnouncement = nowMs() - ANNOUNCEMENT_PAUSE_MS;
}

static void poll(void)
{
    if (announcementsLeft == 0 || msSince(lastAnnouncement) < ANNOUNCEMENT_PAUSE_MS)
        return;
    announcementsLeft--;
    lastAnnouncement = nowMs();
    char name[NAME_BYTES];
    ownName(name);
    NODE_INFO group = flyportMulticastNode(MDNS_GROUP);
    answer(&group, name, DNS_TYPE_ADDRESS);
}

const NetService flyportMdnsService = {start, poll, networkChanged, receive};
