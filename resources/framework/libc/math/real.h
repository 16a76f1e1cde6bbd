/*
 * The floating type that a maths file works in, and what every such file needs for it. The type is
 * `float`, unless the file defines REAL_IS_LONG_DOUBLE first.
 */
#ifndef LIBC_REAL_H
#define LIBC_REAL_H

#include <errno.h>
#include <math.h>
#include "libc/runtime/extended.h"

#ifdef REAL_IS_LONG_DOUBLE
typedef long double Real;
typedef uint64_t RealBits;
#define REAL_WIDTH 64
#define FRACTION_BITS LONG_DOUBLE_FRACTION_BITS
#define real_split __long_double_split
#define real_scale __long_double_scale
#define NAME(name) name##l
#define ALSO_AS(name)
#else
typedef float Real;
typedef uint32_t RealBits;
#define REAL_WIDTH 32
#define FRACTION_BITS 23
#define real_split __float_split
#define real_scale __float_scale
#define NAME(name) name##f
/* Gives a function for `float` its name for `double`, which is the same type underneath. */
#define ALSO_AS(name) extern __typeof__(name) name __attribute__((alias(#name "f")))
#endif

#define REAL_SIGN ((RealBits)1 << (REAL_WIDTH - 1))
#define REAL_INFINITY (REAL_SIGN - ((RealBits)1 << FRACTION_BITS))

static inline RealBits real_bits(Real x)
{
    return __builtin_bit_cast(RealBits, x);
}

static inline Real real_from_bits(RealBits bits)
{
    return __builtin_bit_cast(Real, bits);
}

static inline RealBits magnitude_bits(Real x)
{
    return real_bits(x) & ~REAL_SIGN;
}

static inline bool is_nan(Real x)
{
    return magnitude_bits(x) > REAL_INFINITY;
}

static inline bool is_finite(Real x)
{
    return magnitude_bits(x) < REAL_INFINITY;
}

static inline Real negated_if(bool negative, Real x)
{
    return negative ? -x : x;
}

static inline Real domain_error(void)
{
    errno = EDOM;
    return NAN;
}

/* Sets errno if a result that should be neither has become zero or infinite. */
static inline Real range_checked(Real result)
{
    if (magnitude_bits(result) == 0 || !is_finite(result))
        errno = ERANGE;
    return result;
}

enum Parity { EVEN, ODD, NOT_WHOLE };

static inline enum Parity parity(Real x)
{
    int exponent;
    RealBits significand = real_split(x, &exponent);
    if (exponent >= 0)
        return EVEN;
    if (exponent <= -REAL_WIDTH)
        return NOT_WHOLE;
    significand <<= REAL_WIDTH - 1 + exponent;
    if (significand << 1 != 0)
        return NOT_WHOLE;
    return significand != 0 ? ODD : EVEN;
}

#endif
