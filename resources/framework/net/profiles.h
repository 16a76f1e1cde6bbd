/* The part of the custom profile that APP_CONFIG has no member for. */
#ifndef FLYPORT_NET_PROFILES_H
#define FLYPORT_NET_PROFILES_H

#include "flyport/network.h"

/* Set by NETSetParam(BSSID, ...). */
extern MAC_ADDR flyportCustomBssid;

#endif
