#include "extended-math.h"

/* With more, the rest would not fit 64 bits. */
#define ROOT_BITS 61

void __extended_sqrt(struct Extended *a)
{
    uint64_t digits = a->significand, root = 0, rest = 0;
    if (a->exponent & 1) {
        digits >>= 1;
        a->exponent++;
    }
    for (int bit = 0; bit < ROOT_BITS; bit++) {
        rest = rest << 2 | digits >> 62;
        digits <<= 2;
        root <<= 1;
        if (rest > 2 * root) {
            rest -= 2 * root + 1;
            root |= 1;
        }
    }
    a->significand = root | (rest != 0);
    a->exponent = a->exponent / 2 + 32 - ROOT_BITS;
    __extended_normalise(a);
}

long double sqrtl(long double x)
{
    if (x < 0)
        return domain_error();
    if (!is_finite(x))
        return x;
    struct Extended a;
    __extended_load(&a, x);
    __extended_sqrt(&a);
    return __extended_round(&a);
}

long double hypotl(long double x, long double y)
{
    if (magnitude_bits(x) == REAL_INFINITY || magnitude_bits(y) == REAL_INFINITY)
        return INFINITY;
    if (is_nan(x) || is_nan(y))
        return NAN;
    struct Extended a, b;
    __extended_load(&a, x);
    __extended_load(&b, y);
    __extended_multiply(&a, &a);
    __extended_multiply(&b, &b);
    __extended_add(&a, &b);
    __extended_sqrt(&a);
    return a.significand == 0 ? 0 : range_checked(__extended_round(&a));
}
