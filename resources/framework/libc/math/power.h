/* The special cases of `pow`, which are the same for each floating type. */
#ifndef LIBC_POWER_H
#define LIBC_POWER_H

#include "real.h"

/* |x|^y, for finite operands that are not zero. The including file defines it. */
static Real ordinary_power(Real x, Real y);

/* |x|^y, for a y that is not zero. */
static Real power_of_magnitude(Real x, Real y)
{
    RealBits base = magnitude_bits(x);
    if (base == real_bits(1))
        return 1;
    if (base != 0 && is_finite(x) && is_finite(y))
        return range_checked(ordinary_power(x, y));
    bool grows = (base > real_bits(1)) != is_negative(y);
    if (grows && base == 0 && is_finite(y))
        errno = ERANGE;
    return grows ? INFINITY : 0;
}

Real NAME(pow)(Real x, Real y)
{
    if (magnitude_bits(y) == 0 || real_bits(x) == real_bits(1))
        return 1;
    if (is_nan(x) || is_nan(y))
        return NAN;
    enum Parity kind = is_negative(x) ? parity(y) : EVEN;
    if (kind == NOT_WHOLE && magnitude_bits(x) != 0 && is_finite(x))
        return domain_error();
    return negated_if(kind == ODD, power_of_magnitude(x, y));
}
ALSO_AS(pow);

#endif
