/*
 * The maths functions work in 32-bit fixed point, which on this chip is faster than software floats
 * and has eight bits to spare, so that a result is rounded only once. "Qn" means n fraction bits.
 * Where a value needs a range too, it is a significand and an exponent: significand * 2^exponent.
 */
#ifndef LIBC_FIXED_POINT_H
#define LIBC_FIXED_POINT_H

#include <math.h>
#include "libc/runtime/arithmetic.h"

/* No floating type is precise enough to work these out in the compiler. */
#define ONE(fraction_bits) (UINT32_C(1) << (fraction_bits))
#define QUARTER_PI_Q32 UINT32_C(0xC90FDAA2)

/* Gives a function for `float` its other two names: all three types are the same underneath. */
#define ALSO_AS(name)                                                                              \
    extern __typeof__(name) name __attribute__((alias(#name "f")));                                \
    extern __typeof__(name##l) name##l __attribute__((alias(#name "f")))

/* Taylor coefficients in Q32: 1/2!, 1/3!, ... and 1/3, 1/5, ... */
extern const uint32_t __inverse_factorials[11];
extern const uint32_t __inverse_odd_numbers[11];

/* x * (c[0] + x * (c[step] + ...)) in Q32, or with each + a - when alternating. */
uint32_t __series(uint32_t x, const uint32_t *c, int terms, int step, bool alternating);

/* A value that is known to fit, with the given number of fraction bits. */
uint32_t __to_fixed(uint32_t significand, int exponent, int fraction_bits);

/* The square, in Q32, of a value below one. */
uint32_t __square(uint32_t significand, int exponent);

/* Each gives the result's significand, and changes the operand's exponent into the result's. */
uint32_t __quotient(uint32_t dividend, uint32_t divisor, int *exponent);
uint32_t __root(uint64_t significand, int *exponent);

/* Sets errno and gives NaN. */
float __domain_error(void);

/* Sets errno if a result that should be neither has become zero or infinite. */
float __range_checked(float result);

static inline uint32_t magnitude_bits(float x)
{
    return float_bits(x) & ~FLOAT_SIGN;
}

static inline bool is_nan(float x)
{
    return magnitude_bits(x) > FLOAT_INFINITY;
}

static inline bool is_finite(float x)
{
    return magnitude_bits(x) < FLOAT_INFINITY;
}

static inline float negated_if(bool negative, float x)
{
    return negative ? -x : x;
}

#endif
