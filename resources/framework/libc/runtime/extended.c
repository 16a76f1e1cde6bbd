#include "extended.h"

#define TOP_BIT LONG_DOUBLE_SIGN
#define MAX_FIELD 0x7FF
/* What the exponent field holds beyond the exponent of a 64-bit significand. */
#define BIAS (1023 + 63)

/* Sets bit 0 if a one is shifted out. */
static uint64_t shift_right(uint64_t value, int count)
{
    if (count == 0)
        return value;
    if (count >= 64)
        return value != 0;
    return value >> count | (value << (64 - count) != 0);
}

void __extended_normalise(struct Extended *a)
{
    if (a->significand == 0) {
        a->exponent = ZERO_EXPONENT;
    } else if (!(a->significand & TOP_BIT)) {
        int zeros = __builtin_clzll(a->significand);
        a->significand <<= zeros;
        a->exponent -= zeros;
    }
}

void __extended_load(struct Extended *a, long double x)
{
    uint64_t bits = __builtin_bit_cast(uint64_t, x);
    int field = (bits >> LONG_DOUBLE_FRACTION_BITS) & MAX_FIELD;
    a->negative = (int64_t)bits < 0;
    a->significand = bits << SPARE_BITS;
    if (field == 0) {
        a->exponent = 1 - BIAS;
        __extended_normalise(a);
    } else {
        a->significand |= TOP_BIT;
        a->exponent = field == MAX_FIELD ? INFINITE_EXPONENT : field - BIAS;
    }
}

long double __extended_round(const struct Extended *a)
{
    int field = a->exponent + BIAS;
    uint64_t bits = LONG_DOUBLE_INFINITY;
    if (field < MAX_FIELD) {
        bits = a->significand;
        if (field < 1) {
            bits = shift_right(bits, 1 - field);
            field = 1;
        }
        unsigned dropped = (unsigned)bits & ((1 << SPARE_BITS) - 1);
        /* The leading one adds the last 1 to the field, and so does a carry out of the rounding. */
        bits = (bits >> SPARE_BITS) + ((uint64_t)(field - 1) << LONG_DOUBLE_FRACTION_BITS);
        bits += dropped + ((unsigned)bits & 1) > 1 << (SPARE_BITS - 1);
    }
    return __builtin_bit_cast(long double, a->negative ? bits | LONG_DOUBLE_SIGN : bits);
}

float __extended_round_to_float(const struct Extended *a)
{
    int exponent = a->exponent;
    uint32_t significand = __leading_bits(a->significand, &exponent);
    float magnitude = __float_scale(significand, exponent);
    return a->negative ? -magnitude : magnitude;
}

uint64_t __long_double_split(long double x, int *exponent)
{
    struct Extended a;
    __extended_load(&a, x);
    *exponent = a.exponent;
    return a.significand;
}

long double __long_double_scale(uint64_t significand, int exponent)
{
    struct Extended a = {significand, exponent, false};
    __extended_normalise(&a);
    return __extended_round(&a);
}

void __extended_add(struct Extended *a, const struct Extended *b)
{
    const struct Extended *larger = a, *smaller = b;
    if (is_smaller(a, b)) {
        larger = b;
        smaller = a;
    }
    uint64_t addend = shift_right(smaller->significand, larger->exponent - smaller->exponent);
    a->exponent = larger->exponent;
    if (a->negative != b->negative) {
        a->significand = larger->significand - addend;
        a->negative = larger->negative && a->significand != 0;
        __extended_normalise(a);
    } else if (__builtin_add_overflow(larger->significand, addend, &a->significand)) {
        a->significand = TOP_BIT | a->significand >> 1 | (a->significand & 1);
        a->exponent++;
    }
}

uint64_t __multiply_high_64(uint64_t a, uint64_t b)
{
    uint64_t low = __multiply_wide(a, b);
    uint64_t middle = __multiply_wide(a >> 32, b) + (low >> 32);
    uint64_t other = __multiply_wide(a, b >> 32) + (uint32_t)middle;
    uint64_t high = __multiply_wide(a >> 32, b >> 32) + (middle >> 32) + (other >> 32);
    return high | (((uint32_t)low | (uint32_t)other) != 0);
}

void __extended_multiply(struct Extended *a, const struct Extended *b)
{
    a->significand = __multiply_high_64(a->significand, b->significand);
    a->exponent += b->exponent + 64;
    a->negative ^= b->negative;
    __extended_normalise(a);
}

void __extended_divide(struct Extended *a, const struct Extended *b)
{
    uint64_t rest = a->significand, quotient = 0;
    a->negative ^= b->negative;
    if (rest == 0)
        return;
    if (b->significand == 0) {
        a->exponent = INFINITE_EXPONENT;
        return;
    }
    int exponent = a->exponent - b->exponent + 1;
    bool carry = false;
    for (; !(quotient & TOP_BIT); exponent--) {
        quotient <<= 1;
        if (carry || rest >= b->significand) {
            rest -= b->significand;
            quotient |= 1;
        }
        carry = (rest & TOP_BIT) != 0;
        rest <<= 1;
    }
    a->significand = quotient | (carry || rest != 0);
    a->exponent = exponent;
}
