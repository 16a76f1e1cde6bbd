/* The time of day, from pool.ntp.org. */
#ifndef __SNTP_H
#define __SNTP_H

#include "GenericTypeDefs.h"

#ifdef STACK_USE_SNTP_CLIENT
#define FLYPORT_NEEDS_SNTP
#else
#define FLYPORT_NEEDS_SNTP                                                                         \
    __attribute__((deprecated("it only counts from start-up until services.sntp is turned on")))
#endif

/**
 * Gives the time without waiting. Needs the setting `services.sntp`. The server is asked every
 * 10 minutes, and 14 s after a failure.
 * @return Seconds since 1970 in UTC; until the first answer, seconds since start-up.
 */
FLYPORT_NEEDS_SNTP DWORD SNTPGetUTCSeconds(void);

#endif
