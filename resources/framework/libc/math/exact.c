/* The operations that need no approximation. */
#include "fixed-point.h"

#define FRACTION_BITS 23

enum Rounding { TOWARD_ZERO, AWAY_FROM_ZERO, HALF_AWAY, HALF_EVEN };

static float with_sign_of(float x, uint32_t magnitude)
{
    return float_from_bits(magnitude | (float_bits(x) & FLOAT_SIGN));
}

static float whole_number(float x, enum Rounding rounding)
{
    uint32_t magnitude = magnitude_bits(x);
    int exponent = (int)(magnitude >> FRACTION_BITS) - (int)(float_bits(1) >> FRACTION_BITS);
    if (exponent >= FRACTION_BITS)
        return x;
    if (exponent < 0) {
        bool up = rounding == AWAY_FROM_ZERO ? magnitude != 0
                  : rounding == HALF_AWAY    ? exponent == -1
                                             : rounding == HALF_EVEN && magnitude > float_bits(0.5);
        return with_sign_of(x, up ? float_bits(1) : 0);
    }
    uint32_t unit = UINT32_C(1) << (FRACTION_BITS - exponent);
    if (rounding == AWAY_FROM_ZERO)
        magnitude += unit - 1;
    else if (rounding != TOWARD_ZERO)
        magnitude += unit / 2 - (rounding == HALF_EVEN && !(magnitude & unit));
    return with_sign_of(x, magnitude & -unit);
}

float truncf(float x)
{
    return whole_number(x, TOWARD_ZERO);
}
ALSO_AS(trunc);

float floorf(float x)
{
    return whole_number(x, is_negative(x) ? AWAY_FROM_ZERO : TOWARD_ZERO);
}
ALSO_AS(floor);

float ceilf(float x)
{
    return whole_number(x, is_negative(x) ? TOWARD_ZERO : AWAY_FROM_ZERO);
}
ALSO_AS(ceil);

float roundf(float x)
{
    return whole_number(x, HALF_AWAY);
}
ALSO_AS(round);

float rintf(float x)
{
    return whole_number(x, HALF_EVEN);
}
ALSO_AS(rint);

float modff(float x, float *whole)
{
    *whole = whole_number(x, TOWARD_ZERO);
    return with_sign_of(x, magnitude_bits(x) == FLOAT_INFINITY ? 0 : magnitude_bits(x - *whole));
}
ALSO_AS(modf);

float frexpf(float x, int *exponent)
{
    *exponent = 0;
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    uint32_t significand = __float_split(x, exponent);
    *exponent += 32;
    return negated_if(is_negative(x), __float_scale(significand, -32));
}
ALSO_AS(frexp);

float ldexpf(float x, int power)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    if (power > INFINITE_EXPONENT)
        power = INFINITE_EXPONENT;
    if (power < ZERO_EXPONENT)
        power = ZERO_EXPONENT;
    int exponent;
    uint32_t significand = __float_split(x, &exponent);
    return negated_if(is_negative(x),
                      __range_checked(__float_scale(significand, exponent + power)));
}
ALSO_AS(ldexp);

float scalbnf(float x, int power)
{
    return ldexpf(x, power);
}
ALSO_AS(scalbn);

float fmodf(float x, float y)
{
    if (is_nan(x) || is_nan(y))
        return NAN;
    if (magnitude_bits(x) == FLOAT_INFINITY || magnitude_bits(y) == 0)
        return __domain_error();
    if (magnitude_bits(x) < magnitude_bits(y))
        return x;
    int exponent, divisor_exponent;
    uint32_t rest = __float_split(x, &exponent) >> 1;
    uint32_t divisor = __float_split(y, &divisor_exponent) >> 1;
    for (; exponent >= divisor_exponent; exponent--) {
        if (rest >= divisor)
            rest -= divisor;
        rest <<= 1;
    }
    return negated_if(is_negative(x), __float_scale(rest, divisor_exponent));
}
ALSO_AS(fmod);

float fminf(float x, float y)
{
    return x < y || is_nan(y) ? x : y;
}
ALSO_AS(fmin);

float fmaxf(float x, float y)
{
    return x > y || is_nan(y) ? x : y;
}
ALSO_AS(fmax);

float nearbyintf(float x)
{
    return rintf(x);
}
ALSO_AS(nearbyint);

long lroundf(float x)
{
    return roundf(x);
}
ALSO_AS(lround);

long long llroundf(float x)
{
    return roundf(x);
}
ALSO_AS(llround);

long lrintf(float x)
{
    return rintf(x);
}
ALSO_AS(lrint);

long long llrintf(float x)
{
    return rintf(x);
}
ALSO_AS(llrint);

int ilogbf(float x)
{
    if (magnitude_bits(x) == 0)
        return FP_ILOGB0;
    if (!is_finite(x))
        return FP_ILOGBNAN;
    int exponent;
    __float_split(x, &exponent);
    return exponent + 31;
}
ALSO_AS(ilogb);

float logbf(float x)
{
    if (magnitude_bits(x) == 0)
        return __range_checked(-INFINITY);
    return is_finite(x) ? ilogbf(x) : __builtin_fabsf(x);
}
ALSO_AS(logb);

float remainderf(float x, float y)
{
    float step = __builtin_fabsf(y);
    /* Dividing by two steps tells whether the quotient is odd, which settles a tie. */
    float rest = fmodf(__builtin_fabsf(x), 2 * step);
    bool odd = rest >= step;
    if (odd)
        rest -= step;
    if (2 * rest > step || (odd && 2 * rest == step))
        rest -= step;
    return negated_if(is_negative(x), rest);
}
ALSO_AS(remainder);

float nextafterf(float x, float toward)
{
    if (is_nan(x) || is_nan(toward))
        return NAN;
    if (x == toward)
        return toward;
    if (magnitude_bits(x) == 0)
        return with_sign_of(toward, 1);
    return float_from_bits(float_bits(x) + ((x < toward) != is_negative(x) ? 1 : -1));
}
ALSO_AS(nextafter);

float fdimf(float x, float y)
{
    return x <= y ? 0 : x - y;
}
ALSO_AS(fdim);

float nanf(const char *payload)
{
    (void)payload;
    return NAN;
}
ALSO_AS(nan);
