#ifndef _STDALIGN_H
#define _STDALIGN_H

/** Places a variable at a multiple of a number of bytes: `alignas(8) char buffer[16];`. */
#define alignas _Alignas
/** The number of bytes that a type's address is a multiple of: 1 or 2 for the basic types. */
#define alignof _Alignof
#define __alignas_is_defined 1
#define __alignof_is_defined 1

#endif
