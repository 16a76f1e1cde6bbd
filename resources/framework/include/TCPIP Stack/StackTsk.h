/* Addresses, and the network settings in use. */
#ifndef __STACK_TSK_H
#define __STACK_TSK_H

#include "TCPIP Stack/Helpers.h"

/** A hardware address. */
typedef struct {
    BYTE v[6];
} MAC_ADDR;

/** A host, by both of its addresses. */
typedef struct {
    IP_ADDR IPAddr;
    MAC_ADDR MACAddr;
} NODE_INFO;

/** A network profile. The Ethernet board ignores the members from `MySSID` on. */
typedef struct {
    IP_ADDR MyIPAddr;
    IP_ADDR MyMask;
    IP_ADDR MyGateway;
    IP_ADDR PrimaryDNSServer;
    IP_ADDR SecondaryDNSServer;
    /** What the board goes back to while DHCP has given it no address. */
    IP_ADDR DefaultIPAddr;
    IP_ADDR DefaultMask;
    /** In upper case, padded with spaces to 15 characters. */
    BYTE NetBIOSName[16];
    struct {
        BYTE : 6;
        BYTE bIsDHCPEnabled : 1;
        /** DHCP is on and has given no address yet. */
        BYTE bInConfigMode : 1;
    } Flags;
    MAC_ADDR MyMACAddr;
    /** `SsidLength` bytes, with no NUL when there are 32. */
    BYTE MySSID[32];
    BYTE SsidLength;
    /** One of WF_SECURITY_OPEN and its like. */
    BYTE SecurityMode;
    BYTE SecurityKey[64];
    BYTE SecurityKeyLength;
    BYTE WepKeyIndex;
    /** WF_INFRASTRUCTURE, WF_ADHOC or WF_SOFT_AP. */
    BYTE networkType;
} APP_CONFIG;

#define WF_INFRASTRUCTURE 1
#define WF_ADHOC 2
#define WF_SOFT_AP 4

/** The settings in use, with the addresses that DHCP gave. */
extern APP_CONFIG AppConfig;

#endif
