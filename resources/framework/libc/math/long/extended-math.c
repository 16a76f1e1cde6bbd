#include "extended-math.h"

#define INVERSE(n) (UINT64_MAX / UINT64_C(n))

const struct Extended __extended_one = {LONG_DOUBLE_SIGN, -63, false};
const struct Extended __extended_half_pi = {UINT64_C(0xC90FDAA22168C235), -63, false};

const uint64_t __long_inverse_factorials[] = {
    INVERSE(2),
    INVERSE(6),
    INVERSE(24),
    INVERSE(120),
    INVERSE(720),
    INVERSE(5040),
    INVERSE(40320),
    INVERSE(362880),
    INVERSE(3628800),
    INVERSE(39916800),
    INVERSE(479001600),
    INVERSE(6227020800),
    INVERSE(87178291200),
    INVERSE(1307674368000),
    INVERSE(20922789888000),
    INVERSE(355687428096000),
    INVERSE(6402373705728000),
    INVERSE(121645100408832000),
    INVERSE(2432902008176640000),
};

const uint64_t __long_inverse_odd_numbers[] = {
    INVERSE(3),  INVERSE(5),  INVERSE(7),  INVERSE(9),  INVERSE(11), INVERSE(13),
    INVERSE(15), INVERSE(17), INVERSE(19), INVERSE(21), INVERSE(23), INVERSE(25),
    INVERSE(27), INVERSE(29), INVERSE(31), INVERSE(33), INVERSE(35), INVERSE(37),
    INVERSE(39), INVERSE(41), INVERSE(43), INVERSE(45), INVERSE(47), INVERSE(49),
};

void __extended_times_series(struct Extended *a, const struct Extended *x, const uint64_t *c,
                             int terms, int step)
{
    uint64_t fraction = whole_part(x->significand, x->exponent + 64);
    uint64_t sum = 0;
    for (int at = (terms - 1) * step; at >= 0; at -= step)
        sum = __multiply_high_64(fraction, x->negative ? c[at] - sum : c[at] + sum);
    struct Extended factor = {sum, -64, x->negative};
    __extended_normalise(&factor);
    __extended_add(&factor, &__extended_one);
    __extended_multiply(a, &factor);
}

void __extended_set(struct Extended *a, int value)
{
    a->significand = (unsigned)(value < 0 ? -value : value);
    a->exponent = 0;
    a->negative = value < 0;
    __extended_normalise(a);
}

void __extended_add_int(struct Extended *a, int value)
{
    struct Extended addend;
    __extended_set(&addend, value);
    __extended_add(a, &addend);
}
