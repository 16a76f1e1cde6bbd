/* The multicast groups that the board has joined. */
#ifndef FLYPORT_NET_MULTICAST_H
#define FLYPORT_NET_MULTICAST_H

#include "net/host.h"

void flyportJoinGroup(IpAddress group);
bool flyportIsInGroup(IpAddress group);
void flyportLeaveAllGroups(void);
/* Sets the chip's address filter again, and reports every group to the routers. */
void flyportRenewGroups(void);
void flyportPollGroups(void);

#endif
