#include "fixed-point.h"

#define INVERSE(n) ((uint32_t)(((UINT64_C(1) << 32) + (n) / 2) / (n)))

const uint32_t __inverse_factorials[] = {
    INVERSE(2),       INVERSE(6),        INVERSE(24),        INVERSE(120),
    INVERSE(720),     INVERSE(5040),     INVERSE(40320),     INVERSE(362880),
    INVERSE(3628800), INVERSE(39916800), INVERSE(479001600),
};

const uint32_t __inverse_odd_numbers[] = {
    INVERSE(3),  INVERSE(5),  INVERSE(7),  INVERSE(9),  INVERSE(11), INVERSE(13),
    INVERSE(15), INVERSE(17), INVERSE(19), INVERSE(21), INVERSE(23),
};

uint32_t __series(uint32_t x, const uint32_t *c, int terms, int step, bool alternating)
{
    uint32_t sum = 0;
    for (int at = (terms - 1) * step; at >= 0; at -= step)
        sum = __multiply_high(x, alternating ? c[at] - sum : c[at] + sum);
    return sum;
}

uint32_t __to_fixed(uint32_t significand, int exponent, int fraction_bits)
{
    int shift = -exponent - fraction_bits;
    return shift < 32 ? significand >> shift : 0;
}

uint32_t __square(uint32_t significand, int exponent)
{
    return __to_fixed(__multiply_high(significand, significand), 2 * exponent + 32, 32);
}

uint32_t __quotient(uint32_t dividend, uint32_t divisor, int *exponent)
{
    if (dividend == 0) {
        *exponent = ZERO_EXPONENT;
        return 0;
    }
    int dividend_zeros = leading_zeros(dividend);
    int divisor_zeros = leading_zeros(divisor);
    dividend <<= dividend_zeros;
    divisor <<= divisor_zeros;
    *exponent += divisor_zeros - dividend_zeros - 32;
    if (dividend >= divisor) {
        dividend >>= 1;
        ++*exponent;
    }
    return __divide_fraction(dividend, divisor);
}

uint32_t __root(uint64_t significand, int *exponent)
{
    if (significand == 0) {
        *exponent = ZERO_EXPONENT;
        return 0;
    }
    int shift = __builtin_clzll(significand);
    significand <<= shift;
    if ((*exponent - shift) & 1) {
        significand >>= 1;
        shift--;
    }
    *exponent = (*exponent - shift) >> 1;

    /* The high half bit by bit, then the low half by one step of Newton's method. */
    uint32_t top = significand >> 32;
    uint16_t high = 0;
    for (uint16_t bit = 0x8000; bit != 0; bit >>= 1) {
        uint16_t trial = high | bit;
        if ((uint32_t)trial * trial <= top)
            high = trial;
    }
    uint32_t rest = (top - (uint32_t)high * high) << 15 | (uint32_t)significand >> 17;
    uint32_t low = rest / high;
    uint32_t root = (uint32_t)high << 16 | (low > UINT16_MAX ? UINT16_MAX : low);
    while (__multiply_wide(root, root) > significand)
        root--;
    return root;
}
