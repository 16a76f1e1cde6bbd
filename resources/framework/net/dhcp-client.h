/* What other code needs to know of the DHCP client. */
#ifndef FLYPORT_NET_DHCP_CLIENT_H
#define FLYPORT_NET_DHCP_CLIENT_H

#include <stdbool.h>

/* True for a moment after the client has asked the server to extend the lease. */
bool flyportDhcpAwaitsRenewal(void);

#endif
