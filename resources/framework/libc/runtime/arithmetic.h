/* Building blocks of the run-time helpers, the maths functions and number conversion. */
#ifndef LIBC_ARITHMETIC_H
#define LIBC_ARITHMETIC_H

#include <stdbool.h>
#include <stdint.h>

#define FLOAT_SIGN UINT32_C(0x80000000)
#define FLOAT_INFINITY UINT32_C(0x7F800000)

/* Exponents for zero and infinity, so far out that scaling gives those values back. */
#define ZERO_EXPONENT (-3000)
#define INFINITE_EXPONENT 3000

uint64_t __multiply_wide(uint32_t a, uint32_t b);

/* a * b / 2^32, rounded. */
uint32_t __multiply_high(uint32_t a, uint32_t b);

/* a * 2^32 / b, with bit 0 set if inexact. b exceeds a and has its top bit set. */
uint32_t __divide_fraction(uint32_t a, uint32_t b);

/* Long numbers, low word first, changed in place. These give the carry and the remainder. */
uint16_t __multiply_words(uint16_t *words, int count, uint16_t factor, uint16_t addend);
uint16_t __divide_words(uint16_t *words, int count, uint16_t divisor);

/* significand * 2^exponent, correctly rounded. */
float __float_scale(uint32_t significand, int exponent);

/* The reverse: |x| as significand * 2^exponent, with the top bit set unless x is zero. */
uint32_t __float_split(float x, int *exponent);

/* The leading 32 bits of value * 2^exponent, with bit 0 set if others are dropped. */
uint32_t __leading_bits(uint64_t value, int *exponent);

static inline uint32_t float_bits(float x)
{
    return __builtin_bit_cast(uint32_t, x);
}

#define is_negative(x) (__builtin_signbit(x) != 0)

static inline int leading_zeros(uint32_t value)
{
    return __builtin_clzl(value);
}

#endif
