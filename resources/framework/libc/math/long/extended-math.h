/*
 * The functions for `long double` work on Extended numbers, whose spare bits and wide range let
 * them use the textbook formulas and round only once.
 */
#ifndef LIBC_EXTENDED_MATH_H
#define LIBC_EXTENDED_MATH_H

#define REAL_IS_LONG_DOUBLE
#include "libc/math/real.h"

extern const struct Extended __extended_one, __extended_half_pi;

/* Taylor coefficients with 64 fraction bits: 1/2!, 1/3!, ... and 1/3, 1/5, ... */
extern const uint64_t __long_inverse_factorials[19];
extern const uint64_t __long_inverse_odd_numbers[24];

/* Multiplies `a` by 1 + x * (c[0] + x * (c[step] + ...)), where |x| is below one. */
void __extended_times_series(struct Extended *a, const struct Extended *x, const uint64_t *c,
                             int terms, int step);

void __extended_set(struct Extended *a, int value);
void __extended_add_int(struct Extended *a, int value);

/* Each replaces `a` with that function of it. */
void __extended_sqrt(struct Extended *a);
void __extended_exp(struct Extended *a);
void __extended_expm1(struct Extended *a);
void __extended_log(struct Extended *a);
void __extended_log1p(struct Extended *a);

/* sin(a + quarters * pi/2) */
void __extended_sine(struct Extended *a, int quarters);

/* Whether |a| is below 2^power. */
static inline bool is_below(const struct Extended *a, int power)
{
    return a->exponent <= power - 64;
}

static inline void negate(struct Extended *a)
{
    a->negative = !a->negative;
}

static inline void load_magnitude(struct Extended *a, long double x)
{
    __extended_load(a, __builtin_fabsl(x));
}

static inline long double round_with_sign(struct Extended *a, bool negative)
{
    a->negative = negative;
    return __extended_round(a);
}

#endif
