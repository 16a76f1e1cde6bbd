#ifndef _STRINGS_H
#define _STRINGS_H

#include <stddef.h>

/** As strcmp, without regard to case. */
int strcasecmp(const char *_a, const char *_b);
/** As strncmp, without regard to case. */
int strncasecmp(const char *_a, const char *_b, size_t _limit);
/** The same as memcmp. */
int bcmp(const void *_a, const void *_b, size_t _count);
/** As memmove, with the source first. */
void bcopy(const void *_source, void *_target, size_t _count);
/** Sets `_count` bytes to zero. */
void bzero(void *_target, size_t _count);
/** The place of the lowest set bit, from 1 to 16, or 0 if there is none. */
int ffs(int _value);

#endif
