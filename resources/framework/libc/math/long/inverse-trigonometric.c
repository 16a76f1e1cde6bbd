#include "extended-math.h"

static const struct Extended tan_eighth_pi = {UINT64_C(0xD413CCCFE7799211), -65, false};

/*
 * The angle from 0 to pi, as a number of eighth turns plus or minus a small arctangent. The rise is
 * not negative. Both operands are used up.
 */
static long double direction(struct Extended *rise, struct Extended *run)
{
    bool leftwards = run->negative, steep = is_smaller(run, rise);
    run->negative = false;
    struct Extended *tangent = steep ? run : rise, *other = steep ? rise : run;
    __extended_divide(tangent, other);

    bool from_diagonal = is_smaller(&tan_eighth_pi, tangent);
    if (from_diagonal) {
        *other = *tangent;
        __extended_add_int(tangent, -1);
        __extended_add_int(other, 1);
        __extended_divide(tangent, other);
    }
    *other = *tangent;
    __extended_multiply(other, tangent);
    negate(other);
    __extended_times_series(tangent, other, __long_inverse_odd_numbers, 24, 1);

    int eighths = steep ? 2 - from_diagonal : from_diagonal;
    tangent->negative ^= steep ^ leftwards;
    __extended_set(other, leftwards ? 4 - eighths : eighths);
    other->exponent--;
    __extended_multiply(other, &__extended_half_pi);
    __extended_add(tangent, other);
    return __extended_round(tangent);
}

long double atan2l(long double y, long double x)
{
    if (is_nan(x) || is_nan(y))
        return NAN;
    struct Extended rise, run;
    load_magnitude(&rise, y);
    __extended_load(&run, x);
    return negated_if(is_negative(y), direction(&rise, &run));
}

long double atanl(long double x)
{
    return atan2l(x, 1);
}

/* An angle of the right triangle that has a leg of `x` and a hypotenuse of one. */
static long double triangle_angle(long double x, bool is_opposite)
{
    if (magnitude_bits(x) > real_bits(1))
        return is_nan(x) ? x : domain_error();
    struct Extended given, other;
    __extended_load(&given, x);
    other = given;
    __extended_add_int(&given, 1);
    __extended_add_int(&other, -1);
    __extended_multiply(&other, &given);
    other.negative = false;
    __extended_sqrt(&other);
    __extended_load(&given, x);
    return is_opposite ? direction(&given, &other) : direction(&other, &given);
}

long double asinl(long double x)
{
    return negated_if(is_negative(x), triangle_angle(__builtin_fabsl(x), true));
}

long double acosl(long double x)
{
    return triangle_angle(x, false);
}
