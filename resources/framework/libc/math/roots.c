#include "fixed-point.h"

float sqrtf(float x)
{
    if (magnitude_bits(x) == 0 || is_nan(x))
        return x;
    if (is_negative(x))
        return domain_error();
    int exponent;
    uint32_t significand = __float_split(x, &exponent);
    /* A root never lies halfway between two floats, so marking it as inexact is always safe. */
    significand = __root(significand, &exponent) | 1;
    return __float_scale(significand, exponent);
}
ALSO_AS(sqrt);

float hypotf(float x, float y)
{
    if (magnitude_bits(x) == FLOAT_INFINITY || magnitude_bits(y) == FLOAT_INFINITY)
        return INFINITY;
    if (is_nan(x) || is_nan(y))
        return NAN;
    bool x_larger = magnitude_bits(x) > magnitude_bits(y);
    int exponent, smaller_exponent;
    uint32_t larger = __float_split(x_larger ? x : y, &exponent) >> 1;
    uint32_t smaller = __float_split(x_larger ? y : x, &smaller_exponent);
    if (larger == 0)
        return 0;
    smaller = __to_fixed(smaller, smaller_exponent - exponent, -1);
    exponent = 2 * (exponent + 1);
    larger = __root(__multiply_wide(larger, larger) + __multiply_wide(smaller, smaller), &exponent);
    return range_checked(__float_scale(larger, exponent));
}
ALSO_AS(hypot);
