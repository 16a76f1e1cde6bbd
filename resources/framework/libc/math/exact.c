/* The operations that need no approximation. long/exact.c compiles them for `long double` too. */
#include "real.h"

enum Rounding { TOWARD_ZERO, AWAY_FROM_ZERO, HALF_AWAY, HALF_EVEN };

static Real with_sign_of(Real x, RealBits magnitude)
{
    return real_from_bits(magnitude | (real_bits(x) & REAL_SIGN));
}

static Real whole_number(Real x, enum Rounding rounding)
{
    RealBits magnitude = magnitude_bits(x);
    int exponent = (int)(magnitude >> FRACTION_BITS) - (int)(real_bits(1) >> FRACTION_BITS);
    if (exponent >= FRACTION_BITS)
        return x;
    if (exponent < 0) {
        bool up = rounding == AWAY_FROM_ZERO ? magnitude != 0
                  : rounding == HALF_AWAY    ? exponent == -1
                                             : rounding == HALF_EVEN && magnitude > real_bits(0.5);
        return with_sign_of(x, up ? real_bits(1) : 0);
    }
    RealBits unit = (RealBits)1 << (FRACTION_BITS - exponent);
    if (rounding == AWAY_FROM_ZERO)
        magnitude += unit - 1;
    else if (rounding != TOWARD_ZERO)
        magnitude += unit / 2 - (rounding == HALF_EVEN && !(magnitude & unit));
    return with_sign_of(x, magnitude & -unit);
}

Real NAME(trunc)(Real x)
{
    return whole_number(x, TOWARD_ZERO);
}
ALSO_AS(trunc);

Real NAME(floor)(Real x)
{
    return whole_number(x, is_negative(x) ? AWAY_FROM_ZERO : TOWARD_ZERO);
}
ALSO_AS(floor);

Real NAME(ceil)(Real x)
{
    return whole_number(x, is_negative(x) ? TOWARD_ZERO : AWAY_FROM_ZERO);
}
ALSO_AS(ceil);

Real NAME(round)(Real x)
{
    return whole_number(x, HALF_AWAY);
}
ALSO_AS(round);

Real NAME(rint)(Real x)
{
    return whole_number(x, HALF_EVEN);
}
ALSO_AS(rint);

Real NAME(modf)(Real x, Real *whole)
{
    *whole = whole_number(x, TOWARD_ZERO);
    return with_sign_of(x, magnitude_bits(x) == REAL_INFINITY ? 0 : magnitude_bits(x - *whole));
}
ALSO_AS(modf);

Real NAME(frexp)(Real x, int *exponent)
{
    *exponent = 0;
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    RealBits significand = real_split(x, exponent);
    *exponent += REAL_WIDTH;
    return negated_if(is_negative(x), real_scale(significand, -REAL_WIDTH));
}
ALSO_AS(frexp);

Real NAME(ldexp)(Real x, int power)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    if (power > INFINITE_EXPONENT)
        power = INFINITE_EXPONENT;
    if (power < ZERO_EXPONENT)
        power = ZERO_EXPONENT;
    int exponent;
    RealBits significand = real_split(x, &exponent);
    return negated_if(is_negative(x), range_checked(real_scale(significand, exponent + power)));
}
ALSO_AS(ldexp);

Real NAME(scalbn)(Real x, int power)
{
    return NAME(ldexp)(x, power);
}
ALSO_AS(scalbn);

Real NAME(scalbln)(Real x, long power)
{
    return NAME(ldexp)(x, power > INT16_MAX ? INT16_MAX : power < INT16_MIN ? INT16_MIN : power);
}
ALSO_AS(scalbln);

Real NAME(fmod)(Real x, Real y)
{
    if (is_nan(x) || is_nan(y))
        return NAN;
    if (magnitude_bits(x) == REAL_INFINITY || magnitude_bits(y) == 0)
        return domain_error();
    if (magnitude_bits(x) < magnitude_bits(y))
        return x;
    int exponent, divisor_exponent;
    RealBits rest = real_split(x, &exponent) >> 1;
    RealBits divisor = real_split(y, &divisor_exponent) >> 1;
    for (; exponent >= divisor_exponent; exponent--) {
        if (rest >= divisor)
            rest -= divisor;
        rest <<= 1;
    }
    return negated_if(is_negative(x), real_scale(rest, divisor_exponent));
}
ALSO_AS(fmod);

Real NAME(fmin)(Real x, Real y)
{
    return x < y || is_nan(y) ? x : y;
}
ALSO_AS(fmin);

Real NAME(fmax)(Real x, Real y)
{
    return x > y || is_nan(y) ? x : y;
}
ALSO_AS(fmax);

Real NAME(nearbyint)(Real x)
{
    return NAME(rint)(x);
}
ALSO_AS(nearbyint);

long NAME(lround)(Real x)
{
    return NAME(round)(x);
}
ALSO_AS(lround);

long long NAME(llround)(Real x)
{
    return NAME(round)(x);
}
ALSO_AS(llround);

long NAME(lrint)(Real x)
{
    return NAME(rint)(x);
}
ALSO_AS(lrint);

long long NAME(llrint)(Real x)
{
    return NAME(rint)(x);
}
ALSO_AS(llrint);

int NAME(ilogb)(Real x)
{
    if (magnitude_bits(x) == 0)
        return FP_ILOGB0;
    if (!is_finite(x))
        return FP_ILOGBNAN;
    int exponent;
    real_split(x, &exponent);
    return exponent + REAL_WIDTH - 1;
}
ALSO_AS(ilogb);

Real NAME(logb)(Real x)
{
    if (magnitude_bits(x) == 0)
        return range_checked(-INFINITY);
    return is_finite(x) ? NAME(ilogb)(x) : NAME(__builtin_fabs)(x);
}
ALSO_AS(logb);

/* Also stores the lowest three bits of the quotient's magnitude. */
static Real nearest_remainder(Real x, Real y, int *quotient)
{
    Real step = NAME(__builtin_fabs)(y);
    Real rest = NAME(fmod)(NAME(__builtin_fabs)(x), 8 * step);
    *quotient = 0;
    for (int bit = 4; bit > 0; bit >>= 1) {
        if (rest >= bit * step) {
            rest -= bit * step;
            *quotient += bit;
        }
    }
    if (2 * rest > step || (*quotient & 1 && 2 * rest == step)) {
        rest -= step;
        *quotient = (*quotient + 1) & 7;
    }
    return negated_if(is_negative(x), rest);
}

Real NAME(remainder)(Real x, Real y)
{
    int quotient;
    return nearest_remainder(x, y, &quotient);
}
ALSO_AS(remainder);

Real NAME(remquo)(Real x, Real y, int *quotient)
{
    Real rest = nearest_remainder(x, y, quotient);
    if (is_negative(x) != is_negative(y))
        *quotient = -*quotient;
    return rest;
}
ALSO_AS(remquo);

Real NAME(nextafter)(Real x, Real toward)
{
    if (is_nan(x) || is_nan(toward))
        return NAN;
    if (x == toward)
        return toward;
    if (magnitude_bits(x) == 0)
        return with_sign_of(toward, 1);
    return real_from_bits(real_bits(x) + ((x < toward) != is_negative(x) ? 1 : -1));
}
ALSO_AS(nextafter);

Real NAME(nexttoward)(Real x, long double toward)
{
    return NAME(nextafter)(x, toward > x ? INFINITY : toward < x ? -INFINITY : toward);
}
ALSO_AS(nexttoward);

Real NAME(fdim)(Real x, Real y)
{
    return x <= y ? 0 : x - y;
}
ALSO_AS(fdim);

Real NAME(nan)(const char *payload)
{
    (void)payload;
    return NAN;
}
ALSO_AS(nan);
