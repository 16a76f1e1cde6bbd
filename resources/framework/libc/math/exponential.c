/* Exponentials, logarithms and powers, all by way of base two. */
#include "fixed-point.h"
#include "power.h"

#define LOG_BITS 55
#define FACTOR_BITS 40
#define LN_2_Q32 UINT32_C(0xB17217F8)
#define LOG10_2_Q31 UINT32_C(0x268826A1)
#define LOG2_E_Q39 UINT64_C(0xB8AA3B295C)
#define TWICE_LOG2_E_Q30 ((uint32_t)(LOG2_E_Q39 >> 8))
#define ROOT_2_Q29 UINT32_C(0x2D413CCD)

/* The significand of 2^power, for a power in Q32. */
static uint32_t raise_two(int64_t power, int *exponent)
{
    uint32_t t = __multiply_high(power, LN_2_Q32);
    uint32_t tail = __multiply_high(t, __series(t, __inverse_factorials, 10, 1, false));
    *exponent = (int)(power >> 32) - 30;
    return ONE(30) + (((t >> 1) + (tail >> 1) + 1) >> 1);
}

static float two_to_the(int64_t power)
{
    int exponent;
    uint32_t significand = raise_two(power, &exponent);
    return __float_scale(significand, exponent);
}

/* x * factor * 2^exponent in Q32, for a factor of FACTOR_BITS; held within reach of a float. */
static int64_t product(float x, uint64_t factor, int exponent)
{
    int x_exponent;
    uint64_t result = factor * (__float_split(x, &x_exponent) >> 8);
    int shift = -(exponent + x_exponent + 8) - 32;
    if (shift < 22)
        result = UINT64_C(256) << 32;
    else
        result = shift < 64 ? result >> shift : 0;
    return is_negative(x) ? -result : result;
}

static float exponential(float x, uint64_t log2_of_base_q39)
{
    if (!is_finite(x))
        return x == -INFINITY ? 0 : x;
    return range_checked(two_to_the(product(x, log2_of_base_q39, -39)));
}

float expf(float x)
{
    return exponential(x, LOG2_E_Q39);
}
ALSO_AS(exp);

float exp2f(float x)
{
    return exponential(x, UINT64_C(1) << 39);
}
ALSO_AS(exp2);

float expm1f(float x)
{
    int exponent;
    uint32_t significand = __float_split(x, &exponent);
    bool negative = is_negative(x);
    if (exponent < -32) {
        /* Below a half, x * (1 + x/2! + ...) loses nothing to cancellation. */
        uint32_t t = __to_fixed(significand, exponent, 32);
        significand >>= 1;
        t = __multiply_high(significand, __series(t, __inverse_factorials, 9, 1, negative));
        significand = negative ? significand - t : significand + t;
        return negated_if(negative, __float_scale(significand, exponent + 1));
    }
    if (!is_finite(x))
        return x == -INFINITY ? -1 : x;
    significand = raise_two(product(x, LOG2_E_Q39, -39), &exponent);
    if (negative)
        return -__float_scale(ONE(31) - __to_fixed(significand, exponent, 31), -31);
    significand -= __to_fixed(ONE(31), -31, -exponent);
    return range_checked(__float_scale(significand, exponent));
}
ALSO_AS(expm1);

/* log2 |x| with LOG_BITS fraction bits: ln m = 2 (s + s^3/3 + ...), where s = (m - 1) / (m + 1). */
static int64_t binary_logarithm(float x)
{
    int whole;
    uint32_t m = __float_split(x, &whole) >> 2;
    uint32_t one = ONE(29);
    whole += 31;
    if (m > ROOT_2_Q29) {
        one *= 2;
        whole++;
    }
    int64_t result = whole * (INT64_C(1) << LOG_BITS);
    if (m == one)
        return result;

    int exponent = 0;
    uint32_t s = __quotient(m < one ? one - m : m - one, m + one, &exponent);
    uint32_t tail = __series(__square(s, exponent), __inverse_odd_numbers, 6, 1, false);
    uint32_t scale = TWICE_LOG2_E_Q30 + __multiply_high(TWICE_LOG2_E_Q30, tail);
    int64_t fraction = __multiply_wide(s, scale) >> (30 - exponent - LOG_BITS);
    return m < one ? result - fraction : result + fraction;
}

static float logarithm(float x, uint32_t log_of_two_q31)
{
    if (magnitude_bits(x) == 0)
        return range_checked(-INFINITY);
    if (is_negative(x) && !is_nan(x))
        return domain_error();
    if (!is_finite(x))
        return x;
    int64_t result = binary_logarithm(x);
    int exponent = 1 - LOG_BITS;
    uint32_t significand = __leading_bits(result < 0 ? -result : result, &exponent);
    significand = __multiply_high(significand, log_of_two_q31);
    return negated_if(result < 0, __float_scale(significand, exponent));
}

float logf(float x)
{
    return logarithm(x, LN_2_Q32 / 2);
}
ALSO_AS(log);

float log2f(float x)
{
    return logarithm(x, ONE(31));
}
ALSO_AS(log2);

float log10f(float x)
{
    return logarithm(x, LOG10_2_Q31);
}
ALSO_AS(log10);

float log1pf(float x)
{
    float sum = 1 + x;
    if (sum == 1)
        return x;
    float result = logf(sum);
    /* The second term puts back what rounding took from the sum. */
    return is_finite(result) ? result + (x - (sum - 1)) / sum : result;
}
ALSO_AS(log1p);

float cbrtf(float x)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    return negated_if(is_negative(x), two_to_the((binary_logarithm(x) >> (LOG_BITS - 32)) / 3));
}
ALSO_AS(cbrt);

static float ordinary_power(float x, float y)
{
    int64_t logarithm = binary_logarithm(x);
    uint64_t factor = logarithm < 0 ? -logarithm : logarithm;
    int zeros = __builtin_clzll(factor);
    factor = factor << zeros >> (64 - FACTOR_BITS);
    int exponent = 64 - FACTOR_BITS - zeros - LOG_BITS;
    return two_to_the(product(negated_if(logarithm < 0, y), factor, exponent));
}
