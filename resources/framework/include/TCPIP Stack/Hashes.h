/* MD5, for protocols that call for it. It is no longer safe against a forger. */
#ifndef __HASHES_H
#define __HASHES_H

#include "GenericTypeDefs.h"

/** A hash in the making. */
typedef struct {
    DWORD state[4];
    DWORD bytesSoFar;
    DWORD block[16];
} HASH_SUM;

/**
 * Starts a hash.
 * @param sum The hash.
 */
void MD5Initialize(HASH_SUM *sum);

/**
 * Adds bytes to a hash.
 * @param sum The hash.
 * @param bytes The bytes.
 * @param length Their number.
 */
void HashAddData(HASH_SUM *sum, const void *bytes, WORD length);

/**
 * Ends a hash. MD5Initialize must come before its next use.
 * @param sum The hash.
 * @param digest Takes 16 bytes.
 */
void MD5Calculate(HASH_SUM *sum, BYTE *digest);

#define HashAddROMData HashAddData
#define MD5AddData HashAddData
#define MD5AddROMData HashAddData

#endif
