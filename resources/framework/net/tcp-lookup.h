/* Joins TCP to DNS, so that TCP itself needs only addresses. */
#ifndef FLYPORT_NET_TCP_LOOKUP_H
#define FLYPORT_NET_TCP_LOOKUP_H

/* Asks DNS for the address of each socket that was opened with a host name. */
void flyportTcpLookUpHosts(void);

#endif
