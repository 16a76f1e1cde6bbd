/*
 * A float as 2 words or a `long double` as 4, low word first. Number conversion treats both with
 * the same code, and so links none of the arithmetic of either.
 */
#ifndef LIBC_FLOAT_LAYOUT_H
#define LIBC_FLOAT_LAYOUT_H

#include <stdint.h>

#define FLOAT_WORDS 2
#define LONG_DOUBLE_WORDS 4
#define SIGN_BIT 0x8000U

/* How many bits of the fraction lie in the top word, below the exponent field. */
static inline int top_fraction_bits(int count)
{
    return count == FLOAT_WORDS ? 7 : 4;
}

/* The top word of an infinity. */
static inline uint16_t infinite_top(int count)
{
    return SIGN_BIT - (1U << top_fraction_bits(count));
}

/* The smallest positive number is 2 to this power. */
static inline int lowest_exponent(int count)
{
    return count == FLOAT_WORDS ? -149 : -1074;
}

#endif
