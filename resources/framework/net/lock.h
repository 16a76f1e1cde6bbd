/*
 * How the network task and other tasks wait for each other. flyport/network.h declares the lock
 * itself. Every function of net/ needs the lock held, unless it is public or says otherwise.
 */
#ifndef FLYPORT_NET_LOCK_H
#define FLYPORT_NET_LOCK_H

#include "flyport/network.h"

/* Releases the lock and returns `result`, which the caller worked out while it held the lock. */
static inline uint16_t unlockAndReturn(uint16_t result)
{
    flyportNetUnlock();
    return result;
}

/* Set by flyportNetWake, and cleared by the network task when it starts a pass. */
extern volatile bool flyportNetPassRequested;

/* Call these three without the lock. */

/* For the network task: sleeps until flyportNetWake is called or `ms` have passed. */
void flyportNetSleep(uint16_t ms);
/* Lets the network task run for a moment. Returns false if the caller is not allowed to block. */
bool flyportNetPause(void);
/* The same, but also returns false once `limitMs` have passed `since` a reading of nowMs. */
bool flyportNetPauseWithin(uint16_t since, uint16_t limitMs);

#endif
