/*
 * The maths functions work in 32-bit fixed point, which on this chip is faster than software floats
 * and has eight bits to spare, so that a result is rounded only once. "Qn" means n fraction bits.
 * Where a value needs a range too, it is a significand and an exponent: significand * 2^exponent.
 */
#ifndef LIBC_FIXED_POINT_H
#define LIBC_FIXED_POINT_H

#include "real.h"

#define ONE(fraction_bits) (UINT32_C(1) << (fraction_bits))
#define QUARTER_PI_Q32 UINT32_C(0xC90FDAA2)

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

#endif
