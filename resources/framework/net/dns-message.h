/* The message format that DNS, mDNS and NetBIOS share (RFC 1035). */
#ifndef FLYPORT_NET_DNS_MESSAGE_H
#define FLYPORT_NET_DNS_MESSAGE_H

#include "net/udp.h"

#define DNS_RESPONSE 0x8000u
#define DNS_OPCODE 0x7800
#define DNS_AUTHORITATIVE 0x0400
#define DNS_RECURSION_DESIRED 0x0100
#define DNS_TYPE_ADDRESS 1
#define DNS_CLASS_INTERNET 1

/* In the CPU's byte order. */
typedef struct {
    uint16_t id;
    uint16_t flags;
    uint16_t questions;
    uint16_t answers;
    uint16_t authorities;
    uint16_t additions;
} DnsHeader;

/* Reads `count` words into the CPU's byte order. */
bool flyportDnsReadWords(const UdpDatagram *datagram, uint16_t at, void *words, uint8_t count);
/*
 * Returns the offset after the name at `at`, or 0 if the name is malformed. Stores the name in
 * `text`, with dots and in lower case. `text` is left empty if the name needs more than `size`
 * bytes.
 */
uint16_t flyportDnsReadName(const UdpDatagram *datagram, uint16_t at, char *text, uint16_t size);

void flyportDnsPutHeader(uint16_t id, uint16_t flags, uint16_t questions, uint16_t answers);
/* Writes a question, or the start of a record. No label of `name` may be empty or too long. */
void flyportDnsPutQuestion(const char *name, uint16_t type, uint16_t class);
/* Writes the fields of a record that come between its class and its data. */
void flyportDnsPutRecordTail(uint16_t ttlSeconds, uint16_t dataLength);

#endif
