/* Network profiles and the state of the link. */
#ifndef FLYPORT_NETLIB_H
#define FLYPORT_NETLIB_H

#include "HWlib.h"
#include "TCPIP Stack/StackTsk.h"

/** The profile that NETSetParam changes. It starts as a copy of the default one. */
#define WF_CUSTOM 0
/** The profile with the project's settings. */
#define WF_DEFAULT 1
/** The profile that NETSetParam changes. It starts as a copy of the default one. */
#define ETH_CUSTOM 0
/** The profile with the project's settings. */
#define ETH_DEFAULT 1

/* What NETSetParam can set. */
#define MY_IP_ADDR 0
#define PRIMARY_DNS 1
#define SECONDARY_DNS 2
#define MY_GATEWAY 3
#define SUBNET_MASK 4
#define NETBIOS_NAME 5
#define DHCP_ENABLE 6
#define SSID_NAME 7
#define NETWORK_TYPE 8
/** Takes the six bytes of the one access point to join, not text. */
#define BSSID 9

/* The values of DHCP_ENABLE and of NETWORK_TYPE. */
#define ENABLED "On"
#define DISABLED "Off"
#define INFRASTRUCTURE "infra"
#define ADHOC "adhoc"
#define SOFTAP "softap"

/** The two profiles, by WF_CUSTOM and WF_DEFAULT. */
extern APP_CONFIG NETConf[2];
/** TRUE while the board holds an address from a DHCP server. */
extern BOOL DHCPAssigned;
/** TRUE while the cable is in, or the radio has joined a network. */
extern BOOL MACLinked;
/** The network's task. */
extern xTaskHandle hTCPIPTask;

/**
 * Changes the custom profile, which takes effect at WFConnect(WF_CUSTOM) or
 * ETHRestart(ETH_CUSTOM). A value that cannot be read changes nothing.
 * @param parameter MY_IP_ADDR, SUBNET_MASK, MY_GATEWAY, PRIMARY_DNS, SECONDARY_DNS, NETBIOS_NAME,
 * DHCP_ENABLE, SSID_NAME, NETWORK_TYPE or BSSID.
 * @param value A dotted address; a name; ENABLED or DISABLED; INFRASTRUCTURE, ADHOC or SOFTAP.
 */
void NETSetParam(int parameter, char value[]);

/** Stores the custom profile in flash, where it outlasts a reset, but not a new download. */
void NETCustomSave();

/**
 * Says whether flash holds a profile.
 * @return TRUE after NETCustomSave, until NETCustomDelete.
 */
BOOL NETCustomExist();

/** Makes the stored profile the custom one. Does nothing if there is none. */
void NETCustomLoad();

/** Erases the stored profile. The custom one stays as it is. */
void NETCustomDelete();

/**
 * Starts the Ethernet controller anew with a profile. Open connections are lost; sockets that
 * listen go on listening. There is no need to call this at start-up.
 * @param profile ETH_CUSTOM or ETH_DEFAULT.
 */
void ETHRestart(int profile);

#define WFSetParam NETSetParam
#define WFCustomSave NETCustomSave
#define WFCustomExist NETCustomExist
#define WFCustomLoad NETCustomLoad
#define WFCustomDelete NETCustomDelete
#define ETHSetParam NETSetParam
#define ETHCustomSave NETCustomSave
#define ETHCustomExist NETCustomExist
#define ETHCustomLoad NETCustomLoad
#define ETHCustomDelete NETCustomDelete

#include "WFlib.h"

#endif
