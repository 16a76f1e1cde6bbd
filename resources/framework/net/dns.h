/* The DNS client: finds the address for a host name. */
#ifndef FLYPORT_NET_DNS_H
#define FLYPORT_NET_DNS_H

#include "flyport/network.h"

typedef enum { DNS_PENDING, DNS_FOUND, DNS_FAILED } DnsStatus;

/*
 * Call this again with the same name for as long as it returns DNS_PENDING, because these calls
 * send the queries. A dotted address is found at once. A failure is cached for a few seconds.
 */
DnsStatus flyportDnsLookUp(const char *name, IpAddress *address);

#endif
