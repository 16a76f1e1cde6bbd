/* Answers NetBIOS name queries (RFC 1002). */
#include "net/dns-message.h"

#define NAME_SERVICE_PORT 137
#define TYPE_NAME 0x20
#define TTL_S 300
/* 15 characters and a byte for the kind of service, each as two letters. */
#define ENCODED_LENGTH 32
#define UNIQUE_BROADCAST_NODE 0

static bool isOwnName(const char *encoded)
{
    uint8_t length = flyportHostNameLength();
    for (uint8_t index = 0; index < HOST_NAME_LENGTH; index++, encoded += 2) {
        uint8_t letter = index < length ? AppConfig.NetBIOSName[index] : ' ';
        if (encoded[0] != 'A' + (letter >> 4) || encoded[1] != 'A' + (letter & 0x0F))
            return false;
    }
    return true;
}

static bool receive(const UdpDatagram *datagram)
{
    DnsHeader header;
    struct {
        uint8_t length;
        char name[ENCODED_LENGTH];
        uint8_t end;
        uint16_t type, class;
    } question;
    if (datagram->port != NAME_SERVICE_PORT ||
        !flyportDnsReadWords(datagram, 0, &header, sizeof header / 2) ||
        (header.flags & (DNS_RESPONSE | DNS_OPCODE)) || header.questions == 0 ||
        !flyportUdpRead(datagram, sizeof header, &question, sizeof question) ||
        question.length != ENCODED_LENGTH || question.end != 0 ||
        question.type != swap16(TYPE_NAME) || !isOwnName(question.name) || !flyportNetIsReady ||
        !flyportUdpBegin(&datagram->sender))
        return false;
    flyportDnsPutHeader(header.id, DNS_RESPONSE | DNS_AUTHORITATIVE | DNS_RECURSION_DESIRED, 0, 1);
    flyportUdpPut(&question, sizeof question);
    flyportDnsPutRecordTail(TTL_S, sizeof(uint16_t) + sizeof(IpAddress));
    flyportUdpPutWord(UNIQUE_BROADCAST_NODE);
    flyportUdpPut(&AppConfig.MyIPAddr, sizeof(IpAddress));
    flyportUdpSend(NAME_SERVICE_PORT, datagram->senderPort);
    return true;
}

const NetService flyportNetbiosService = {.receiveUdp = receive};
