#include "fixed-point.h"

#define TAN_EIGHTH_PI_Q30 UINT32_C(0x1A82799A)

/* The length of a right triangle's leg. The significand's top bit is set unless it is zero. */
struct Leg {
    uint32_t significand;
    int exponent;
};

static void measure(float x, struct Leg *leg)
{
    leg->significand = __float_split(x, &leg->exponent);
}

/* The angle from 0 to pi, as a number of eighth turns plus or minus a small arctangent. */
static float direction(const struct Leg *rise, const struct Leg *run, bool leftwards)
{
    bool steep = rise->exponent != run->exponent ? rise->exponent > run->exponent
                                                 : rise->significand > run->significand;
    const struct Leg *shorter = steep ? run : rise;
    const struct Leg *longer = steep ? rise : run;
    int exponent = shorter->exponent - longer->exponent;
    uint32_t tangent = __quotient(shorter->significand, longer->significand, &exponent);

    uint32_t fixed = __to_fixed(tangent, exponent, 30);
    bool from_diagonal = fixed > TAN_EIGHTH_PI_Q30;
    if (from_diagonal) {
        exponent = 0;
        tangent = __quotient(ONE(30) - fixed, ONE(30) + fixed, &exponent);
    }
    uint32_t tail = __series(__square(tangent, exponent), __inverse_odd_numbers, 11, 1, true);
    uint32_t angle = tangent - __multiply_high(tangent, tail);

    unsigned eighths = steep ? 2 - from_diagonal : from_diagonal;
    if (leftwards)
        eighths = 4 - eighths;
    if (eighths == 0)
        return __float_scale(angle, exponent);
    uint32_t base = eighths * (QUARTER_PI_Q32 / 4);
    angle = __to_fixed(angle, exponent, 30);
    return __float_scale(from_diagonal ^ steep ^ leftwards ? base - angle : base + angle, -30);
}

float atan2f(float y, float x)
{
    if (is_nan(x) || is_nan(y))
        return NAN;
    struct Leg rise, run;
    measure(y, &rise);
    measure(x, &run);
    return negated_if(is_negative(y), direction(&rise, &run, is_negative(x)));
}
ALSO_AS(atan2);

float atanf(float x)
{
    return atan2f(x, 1);
}
ALSO_AS(atan);

/* Both legs of the triangle whose hypotenuse is one; false if there is no such triangle. */
static bool complete_triangle(float x, struct Leg *given, struct Leg *other)
{
    if (magnitude_bits(x) > float_bits(1))
        return false;
    measure(x, given);
    uint32_t fixed = __to_fixed(given->significand, given->exponent, 31);
    other->exponent = -62;
    other->significand =
        __root((UINT64_C(1) << 62) - __multiply_wide(fixed, fixed), &other->exponent);
    return true;
}

float asinf(float x)
{
    struct Leg rise, run;
    if (!complete_triangle(x, &rise, &run))
        return is_nan(x) ? x : domain_error();
    return negated_if(is_negative(x), direction(&rise, &run, false));
}
ALSO_AS(asin);

float acosf(float x)
{
    struct Leg rise, run;
    if (!complete_triangle(x, &run, &rise))
        return is_nan(x) ? x : domain_error();
    return direction(&rise, &run, is_negative(x));
}
ALSO_AS(acos);
