/* What every framework header brings with it: the C library's basics and the registers. */
#ifndef __COMPILER_H
#define __COMPILER_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "p24FJ256GA106.h"

/** Constant data. It lies in flash, and plain pointers read it. */
#define ROM const
#define FAR __attribute__((far))

/** Restarts the board. */
#define Reset() __extension__({ __asm__ volatile("reset"); })

/* Smaller PICs need these to reach constants. Here they are the usual functions. */
#define memcmppgm2ram(a, b, length) memcmp(a, b, length)
#define memcpypgm2ram(to, from, length) memcpy(to, from, length)
#define strcmppgm2ram(a, b) strcmp(a, b)
#define strcpypgm2ram(to, from) strcpy(to, from)
#define strncpypgm2ram(to, from, length) strncpy(to, from, length)
#define strcatpgm2ram(to, from) strcat(to, from)
#define strlenpgm(text) strlen(text)
#define strchrpgm(text, character) strchr(text, character)
#define strstrrampgm(text, part) strstr(text, part)

#endif
