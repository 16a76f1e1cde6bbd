/* The top of the stack: the network task, and the calls that start and stop the network. */
#ifndef FLYPORT_NET_TASK_H
#define FLYPORT_NET_TASK_H

#include "flyport/network.h"

/* Starts the task "TCP". It brings the stack up, and then calls `onStarted` under the lock. */
void flyportStartNetworkTask(void (*onStarted)(void));

/* Frees every socket, starts the chip and then the services, all with `profile` in AppConfig. */
void flyportNetStart(const APP_CONFIG *profile);
/* Restarts the chip. Connections are lost, but sockets and services stay. */
void flyportNetRestartChip(const APP_CONFIG *profile);
/* Frees every socket and stops the chip. The task sleeps until the next flyportNetStart. */
void flyportNetStop(void);
/* Copies `profile` to AppConfig, all but the MAC address. Any lease is given up. */
void flyportNetUseProfile(const APP_CONFIG *profile);
/* A driver calls this before it restarts its chip. Ends the connections, whose buffers are lost. */
void flyportNetOnChipReset(void);

#endif
