/* Finding a host's MAC address. For a host of another network it is the router's. */
#ifndef FLYPORT_ARPLIB_H
#define FLYPORT_ARPLIB_H

#include "HWlib.h"
#include "TCPIP Stack/StackTsk.h"

/**
 * Sends one request. ARPIsResolved gives the answer.
 * @param address The four bytes of the address, not text.
 * @return 0.
 */
BYTE ARPResolveMAC(char *address);

/**
 * Sends one request, as ARPResolveMAC does.
 * @param address The host.
 */
void ARPResolve(IP_ADDR *address);

/**
 * Says whether a host has answered.
 * @param address The host.
 * @param mac Takes its MAC address if so.
 * @return TRUE if so.
 */
BOOL ARPIsResolved(IP_ADDR *address, MAC_ADDR *mac);

#endif
