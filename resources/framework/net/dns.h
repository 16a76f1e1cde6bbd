/* The DNS client: finds the address for a host name. */
#ifndef FLYPORT_NET_DNS_H
#define FLYPORT_NET_DNS_H

#include "flyport/network.h"

typedef enum { DNS_PENDING, DNS_FOUND, DNS_FAILED } DnsStatus;

/*
 * Under the lock. Call it again, with the same name, for as long as it gives DNS_PENDING: the calls
 * send the queries. A dotted address is found at once. A failure is remembered for some seconds.
 */
DnsStatus flyportDnsLookUp(const char *name, IpAddress *address);

#endif
