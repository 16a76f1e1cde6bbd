/* x * y + z, rounded once. */
#include "extended-math.h"

/* Splits the 106 bits of a * b into the 53 highest, left in `a`, and the rest, left in `b`. */
static void multiply_exactly(struct Extended *a, struct Extended *b)
{
    uint64_t low = (a->significand >> SPARE_BITS) * (b->significand >> SPARE_BITS);
    int low_exponent = a->exponent + b->exponent + 2 * SPARE_BITS;
    __extended_multiply(a, b);
    a->significand &= UINT64_MAX << SPARE_BITS;
    low &= ~(UINT64_MAX << (a->exponent + SPARE_BITS - low_exponent));
    *b = (struct Extended){low, low_exponent, a->negative};
    __extended_normalise(b);
}

long double fmal(long double x, long double y, long double z)
{
    if (x == 0 || y == 0 || !is_finite(x) || !is_finite(y))
        return x * y + z;
    if (!is_finite(z))
        return z;
    struct Extended terms[3], *high = &terms[0], *low = &terms[1], *addend = &terms[2];
    __extended_load(high, x);
    __extended_load(low, y);
    __extended_load(addend, z);
    multiply_exactly(high, low);

    /* Terms that may cancel are added first, which is exact. Otherwise the largest comes last. */
    int lead = addend->exponent - high->exponent;
    int last = lead < -2 ? 0 : lead <= 2 ? 1 : 2;
    struct Extended *sum = &terms[(last + 1) % 3];
    __extended_add(sum, &terms[(last + 2) % 3]);
    __extended_add(sum, &terms[last]);
    return __extended_round(sum);
}
