/* Built on expm1 and log1p, which keep their precision near zero. */
#include "extended-math.h"

/* a / (a + addend) */
static void divide_by_sum(struct Extended *a, int addend)
{
    struct Extended sum = *a;
    __extended_add_int(&sum, addend);
    __extended_divide(a, &sum);
}

/* (t + t / (t + 1)) / 2, where t = e^|x| - 1 */
long double sinhl(long double x)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    struct Extended t;
    load_magnitude(&t, x);
    __extended_expm1(&t);
    struct Extended ratio = t;
    divide_by_sum(&ratio, 1);
    __extended_add(&t, &ratio);
    t.exponent--;
    return range_checked(round_with_sign(&t, is_negative(x)));
}

long double coshl(long double x)
{
    if (!is_finite(x))
        return __builtin_fabsl(x);
    struct Extended power, inverse = __extended_one;
    load_magnitude(&power, x);
    __extended_exp(&power);
    __extended_divide(&inverse, &power);
    __extended_add(&power, &inverse);
    power.exponent--;
    return range_checked(__extended_round(&power));
}

/* t / (t + 2), where t = e^2|x| - 1 */
long double tanhl(long double x)
{
    if (is_nan(x))
        return x;
    struct Extended t;
    load_magnitude(&t, x);
    t.exponent++;
    __extended_expm1(&t);
    divide_by_sum(&t, 2);
    return round_with_sign(&t, is_negative(x));
}

/* ln(1 + a + a^2 / (1 + sqrt(1 + a^2))), where a = |x| */
long double asinhl(long double x)
{
    if (!is_finite(x))
        return x;
    struct Extended square, other;
    __extended_load(&square, x);
    __extended_multiply(&square, &square);
    other = square;
    __extended_add_int(&other, 1);
    __extended_sqrt(&other);
    __extended_add_int(&other, 1);
    __extended_divide(&square, &other);
    load_magnitude(&other, x);
    __extended_add(&other, &square);
    __extended_log1p(&other);
    return round_with_sign(&other, is_negative(x));
}

/* ln(1 + t + sqrt(t (t + 2))), where t = x - 1 */
long double acoshl(long double x)
{
    if (x < 1)
        return domain_error();
    if (!is_finite(x))
        return x;
    struct Extended t;
    __extended_load(&t, x);
    struct Extended root = t;
    __extended_add_int(&t, -1);
    __extended_add_int(&root, 1);
    __extended_multiply(&root, &t);
    __extended_sqrt(&root);
    __extended_add(&t, &root);
    __extended_log1p(&t);
    return __extended_round(&t);
}

/* ln(1 + 2a / (1 - a)) / 2, where a = |x| */
long double atanhl(long double x)
{
    if (magnitude_bits(x) > real_bits(1))
        return is_nan(x) ? x : domain_error();
    if (magnitude_bits(x) == real_bits(1))
        return range_checked(negated_if(is_negative(x), INFINITY));
    struct Extended a;
    load_magnitude(&a, x);
    divide_by_sum(&a, -1);
    a.negative = false;
    a.exponent++;
    __extended_log1p(&a);
    a.exponent--;
    return round_with_sign(&a, is_negative(x));
}
