/* TCP, as the layers above it see it. Most of what they need is in "TCPIP Stack/TCP.h". */
#ifndef FLYPORT_NET_TCP_H
#define FLYPORT_NET_TCP_H

#include "TCPIP Stack/TCP.h"
#include "net/ip.h"

/* For the network task. */

void flyportTcpReceive(const IpPacket *packet);
/* Runs the timers, and sends what there is to send. */
void flyportTcpPoll(void);
void flyportTcpFreeAll(void);
/* Resets every connection. Servers go on listening. */
void flyportTcpAbortAll(void);

/* For services and clients. All but the first take the lock themselves. */

/* Whether a client is waiting for a server on that port. */
bool flyportTcpHasBacklog(uint16_t port);
/* Keeps the socket open after its peer has closed, until TCPDisconnect is called. */
void flyportTcpKeepHalfOpen(TCP_SOCKET handle);
/* The peer has closed its side, or the connection is over: no more bytes will come. */
bool flyportTcpHasPeerClosed(TCP_SOCKET handle);
/* Resets the connection and drops what is unsent. The handle stays open. */
void flyportTcpAbort(TCP_SOCKET handle);
/*
 * Whether a socket of that purpose was released but is still closing. With `resets`, it is also
 * reset, which frees it.
 */
bool flyportTcpIsClosing(uint8_t purpose, bool resets);

#endif
