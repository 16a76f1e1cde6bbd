/* MD5 (RFC 1321). The CPU is little-endian, as MD5's words are. */
#include <stdint.h>
#include <string.h>
#include "TCPIP Stack/Hashes.h"

#define BLOCK_BYTES 64
#define LENGTH_OFFSET 56

/* The whole part of 2^32 times |sin(step + 1)|. */
static const uint32_t sines[64] = {
    0xD76AA478, 0xE8C7B756, 0x242070DB, 0xC1BDCEEE, 0xF57C0FAF, 0x4787C62A, 0xA8304613, 0xFD469501,
    0x698098D8, 0x8B44F7AF, 0xFFFF5BB1, 0x895CD7BE, 0x6B901122, 0xFD987193, 0xA679438E, 0x49B40821,
    0xF61E2562, 0xC040B340, 0x265E5A51, 0xE9B6C7AA, 0xD62F105D, 0x02441453, 0xD8A1E681, 0xE7D3FBC8,
    0x21E1CDE6, 0xC33707D6, 0xF4D50D87, 0x455A14ED, 0xA9E3E905, 0xFCEFA3F8, 0x676F02D9, 0x8D2A4C8A,
    0xFFFA3942, 0x8771F681, 0x6D9D6122, 0xFDE5380C, 0xA4BEEA44, 0x4BDECFA9, 0xF6BB4B60, 0xBEBFBC70,
    0x289B7EC6, 0xEAA127FA, 0xD4EF3085, 0x04881D05, 0xD9D4D039, 0xE6DB99E5, 0x1FA27CF8, 0xC4AC5665,
    0xF4292244, 0x432AFF97, 0xAB9423A7, 0xFC93A039, 0x655B59C3, 0x8F0CCC92, 0xFFEFF47D, 0x85845DD1,
    0x6FA87E4F, 0xFE2CE6E0, 0xA3014314, 0x4E0811A1, 0xF7537E82, 0xBD3AF235, 0x2AD7D2BB, 0xEB86D391};

static const uint8_t shifts[4][4] = {
    {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};

static void mixBlock(HASH_SUM *sum)
{
    uint32_t a = sum->state[0], b = sum->state[1], c = sum->state[2], d = sum->state[3];
    for (uint8_t step = 0; step < 64; step++) {
        uint8_t round = step / 16, shift = shifts[round][step % 4];
        if (round == 0)
            a += ((b & c) | (~b & d)) + sum->block[step];
        else if (round == 1)
            a += ((d & b) | (~d & c)) + sum->block[(5 * step + 1) % 16];
        else if (round == 2)
            a += (b ^ c ^ d) + sum->block[(3 * step + 5) % 16];
        else
            a += (c ^ (b | ~d)) + sum->block[7 * step % 16];
        a += sines[step];
        uint32_t mixed = b + (a << shift | a >> (32 - shift));
        a = d;
        d = c;
        c = b;
        b = mixed;
    }
    sum->state[0] += a;
    sum->state[1] += b;
    sum->state[2] += c;
    sum->state[3] += d;
}

void MD5Initialize(HASH_SUM *sum)
{
    static const uint32_t start[] = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    memcpy(sum->state, start, sizeof start);
    sum->bytesSoFar = 0;
}

void HashAddData(HASH_SUM *sum, const void *bytes, WORD length)
{
    for (const uint8_t *byte = bytes; length != 0; length--) {
        ((uint8_t *)sum->block)[sum->bytesSoFar++ % BLOCK_BYTES] = *byte++;
        if (sum->bytesSoFar % BLOCK_BYTES == 0)
            mixBlock(sum);
    }
}

void MD5Calculate(HASH_SUM *sum, BYTE *digest)
{
    uint32_t bits[] = {sum->bytesSoFar << 3, sum->bytesSoFar >> 29};
    HashAddData(sum, "\x80", 1);
    while (sum->bytesSoFar % BLOCK_BYTES != LENGTH_OFFSET)
        HashAddData(sum, "", 1);
    HashAddData(sum, bits, sizeof bits);
    memcpy(digest, sum->state, sizeof sum->state);
}
