/* Between floats and 64-bit integers. */
#include "arithmetic.h"

uint32_t __float_split(float x, int *exponent)
{
    uint32_t bits = float_bits(x);
    int field = (uint8_t)(bits >> 23);
    uint32_t significand = (bits << 8) & ~FLOAT_SIGN;
    if (field != 0) {
        *exponent = field == 0xFF ? INFINITE_EXPONENT : field - 127 - 31;
        return significand | FLOAT_SIGN;
    }
    if (significand == 0) {
        *exponent = ZERO_EXPONENT;
        return 0;
    }
    int zeros = leading_zeros(significand);
    *exponent = 1 - 127 - 31 - zeros;
    return significand << zeros;
}

uint32_t __leading_bits(uint64_t value, int *exponent)
{
    if (value == 0)
        return 0;
    int zeros = __builtin_clzll(value);
    value <<= zeros;
    *exponent += 32 - zeros;
    return (uint32_t)(value >> 32) | ((uint32_t)value != 0);
}

float __floatundisf(uint64_t value)
{
    int exponent = 0;
    uint32_t significand = __leading_bits(value, &exponent);
    return __float_scale(significand, exponent);
}

float __floatdisf(int64_t value)
{
    return value < 0 ? -__floatundisf(-(uint64_t)value) : __floatundisf(value);
}

/* Too large a value gives the nearest `long long`; a negative one wraps if taken as unsigned. */
uint64_t __fixsfdi(float x)
{
    int exponent;
    uint64_t magnitude = (uint64_t)__float_split(x, &exponent) << 32;
    if (exponent > 32)
        return is_negative(x) ? INT64_MIN : INT64_MAX;
    if (exponent <= -32)
        return 0;
    magnitude >>= 32 - exponent;
    return is_negative(x) ? -magnitude : magnitude;
}
uint64_t __fixunssfdi(float x) __attribute__((alias("__fixsfdi")));
