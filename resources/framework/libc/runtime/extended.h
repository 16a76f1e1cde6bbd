/*
 * `long double` is calculated in an unpacked form with 64 significant bits, eleven more than it
 * stores. An inexact result has its lowest bit set, so rounding it again to 53 bits is correct.
 */
#ifndef LIBC_EXTENDED_H
#define LIBC_EXTENDED_H

#include "arithmetic.h"

#define LONG_DOUBLE_SIGN UINT64_C(0x8000000000000000)
#define LONG_DOUBLE_INFINITY UINT64_C(0x7FF0000000000000)
#define LONG_DOUBLE_FRACTION_BITS 52
#define SPARE_BITS 11

/* significand * 2^exponent. The top bit is set unless the value is zero. There is no NaN. */
struct Extended {
    uint64_t significand;
    int exponent;
    bool negative;
};

/* As __float_split and __float_scale. */
uint64_t __long_double_split(long double x, int *exponent);
long double __long_double_scale(uint64_t significand, int exponent);

void __extended_load(struct Extended *a, long double x);
long double __extended_round(const struct Extended *a);
float __extended_round_to_float(const struct Extended *a);

/* Restores the top bit after the fields have been set by hand. */
void __extended_normalise(struct Extended *a);

/* Each leaves its result in `a`, which may be the same object as `b`. */
void __extended_add(struct Extended *a, const struct Extended *b);
void __extended_multiply(struct Extended *a, const struct Extended *b);
void __extended_divide(struct Extended *a, const struct Extended *b);

/* a * b / 2^64, with bit 0 set if inexact. */
uint64_t __multiply_high_64(uint64_t a, uint64_t b);

/* The magnitude without its fraction, for a value below 2^64. */
static inline uint64_t whole_part(uint64_t significand, int exponent)
{
    return exponent > -64 ? significand >> -exponent : 0;
}

static inline bool is_smaller(const struct Extended *a, const struct Extended *b)
{
    return a->exponent != b->exponent ? a->exponent < b->exponent : a->significand < b->significand;
}

#endif
