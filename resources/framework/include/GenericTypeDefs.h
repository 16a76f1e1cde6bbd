/* The integer types of the framework. An int has 16 bits and a long has 32. */
#ifndef __GENERIC_TYPE_DEFS_H_
#define __GENERIC_TYPE_DEFS_H_

#include <stddef.h>

/** A truth value. It is as wide as an int, and can hold any int. */
typedef enum _BOOL { FALSE = 0, TRUE } BOOL;
typedef enum _BIT { CLEAR = 0, SET } BIT;

#define PUBLIC
#define PROTECTED
#define PRIVATE static

/** 8 bits, unsigned. */
typedef unsigned char BYTE;
/** 16 bits, unsigned. */
typedef unsigned short WORD;
/** 32 bits, unsigned. */
typedef unsigned long DWORD;
/** 64 bits, unsigned. */
typedef unsigned long long QWORD;

typedef void VOID;
typedef char CHAR8;
typedef unsigned char UCHAR8;
typedef signed char CHAR;
typedef signed short SHORT;
typedef signed long LONG;
typedef signed long long LONGLONG;

typedef signed int INT;
typedef signed char INT8;
typedef signed short INT16;
typedef signed long INT32;
typedef signed long long INT64;

typedef unsigned int UINT;
typedef unsigned char UINT8;
typedef unsigned short UINT16;
typedef unsigned long UINT32;
typedef unsigned long long UINT64;

/** A byte, whole or by bits. */
typedef union {
    BYTE Val;
    struct {
        BYTE b0 : 1, b1 : 1, b2 : 1, b3 : 1, b4 : 1, b5 : 1, b6 : 1, b7 : 1;
    } bits;
} BYTE_VAL, BYTE_BITS, UINT8_VAL;

/** A word, whole or by bytes (`v[0]` is the low one) or bits. */
typedef union {
    WORD Val;
    BYTE v[2];
    struct {
        BYTE LB, HB;
    } byte;
    struct {
        BYTE b0 : 1, b1 : 1, b2 : 1, b3 : 1, b4 : 1, b5 : 1, b6 : 1, b7 : 1, b8 : 1, b9 : 1,
            b10 : 1, b11 : 1, b12 : 1, b13 : 1, b14 : 1, b15 : 1;
    } bits;
} WORD_VAL, WORD_BITS, UINT16_VAL;

/** A double word, whole or by words, bytes or bits, lowest first. */
typedef union {
    DWORD Val;
    WORD w[2];
    BYTE v[4];
    struct {
        WORD LW, HW;
    } word;
    struct {
        BYTE LB, HB, UB, MB;
    } byte;
    struct {
        WORD_VAL low, high;
    } wordUnion;
    struct {
        BYTE b0 : 1, b1 : 1, b2 : 1, b3 : 1, b4 : 1, b5 : 1, b6 : 1, b7 : 1, b8 : 1, b9 : 1,
            b10 : 1, b11 : 1, b12 : 1, b13 : 1, b14 : 1, b15 : 1, b16 : 1, b17 : 1, b18 : 1,
            b19 : 1, b20 : 1, b21 : 1, b22 : 1, b23 : 1, b24 : 1, b25 : 1, b26 : 1, b27 : 1,
            b28 : 1, b29 : 1, b30 : 1, b31 : 1;
    } bits;
} DWORD_VAL, UINT32_VAL;

/** A quad word, whole or by parts, lowest first. */
typedef union {
    QWORD Val;
    DWORD d[2];
    WORD w[4];
    BYTE v[8];
    struct {
        DWORD LD, HD;
    } dword;
    struct {
        WORD LW, HW, UW, MW;
    } word;
} QWORD_VAL, UINT64_VAL;

#endif
