/* Exponentials, logarithms and powers. */
#include "extended-math.h"
#include "libc/math/power.h"

#define ROOT_2_SIGNIFICAND UINT64_C(0xB504F333F9DE6484)
/* 2^(2^11) is out of any range. */
#define MAX_POWER_BITS 11

static const struct Extended ln_2 = {UINT64_C(0xB17217F7D1CF79AC), -64, false};
static const struct Extended log2_e = {UINT64_C(0xB8AA3B295C17F0BC), -63, false};
static const struct Extended log10_e = {UINT64_C(0xDE5BD8A937287195), -65, false};

/* A sum whose first part has at most 11 bits, so that its product with a `long double` is exact. */
struct Split {
    struct Extended head, tail;
};

static const struct Split split_log2_e = {{UINT64_C(0xB8A0000000000000), -63, false},
                                          {UINT64_C(0xA3B295C17F0BBBE8), -75, false}};
static const struct Split split_one = {{LONG_DOUBLE_SIGN, -63, false}, {0, ZERO_EXPONENT, false}};

/* e^a - 1, for |a| up to ln(2) / 2. */
static void small_expm1(struct Extended *a)
{
    __extended_times_series(a, a, __long_inverse_factorials, 14, 1);
}

/* 2^(a * factor). The whole part of the power is taken out before its two parts are added. */
static void raise_two(struct Extended *a, const struct Split *factor)
{
    struct Extended head = *a, tail = *a;
    __extended_multiply(&head, &factor->head);
    __extended_multiply(&tail, &factor->tail);
    *a = head;
    __extended_add(a, &tail);
    if (!is_below(a, MAX_POWER_BITS)) {
        *a = (struct Extended){LONG_DOUBLE_SIGN, a->negative ? ZERO_EXPONENT : INFINITE_EXPONENT,
                               false};
        return;
    }
    int whole = ((unsigned)whole_part(a->significand, a->exponent + 1) + 1) / 2;
    if (a->negative)
        whole = -whole;
    *a = head;
    __extended_add_int(a, -whole);
    __extended_add(a, &tail);
    __extended_multiply(a, &ln_2);
    small_expm1(a);
    __extended_add(a, &__extended_one);
    a->exponent += whole;
}

void __extended_exp(struct Extended *a)
{
    raise_two(a, &split_log2_e);
}

void __extended_expm1(struct Extended *a)
{
    if (is_below(a, -2)) {
        small_expm1(a);
    } else {
        __extended_exp(a);
        __extended_add_int(a, -1);
    }
}

static long double exponential(long double x, const struct Split *log2_of_base)
{
    if (!is_finite(x))
        return x == -INFINITY ? 0 : x;
    struct Extended a;
    __extended_load(&a, x);
    raise_two(&a, log2_of_base);
    return range_checked(__extended_round(&a));
}

long double expl(long double x)
{
    return exponential(x, &split_log2_e);
}

long double exp2l(long double x)
{
    return exponential(x, &split_one);
}

long double expm1l(long double x)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x == -INFINITY ? -1 : x;
    struct Extended a;
    __extended_load(&a, x);
    __extended_expm1(&a);
    return range_checked(__extended_round(&a));
}

/* ln(1 + a) = 2 (s + s^3/3 + ...), where s = a / (a + 2), for 1 + a within a factor of root 2. */
static void small_log1p(struct Extended *a)
{
    struct Extended other = *a;
    __extended_add_int(&other, 2);
    __extended_divide(a, &other);
    other = *a;
    __extended_multiply(&other, a);
    __extended_times_series(a, &other, __long_inverse_odd_numbers, 12, 1);
    a->exponent++;
}

/* Takes the nearest power of two out of `a` and gives it. Leaves the logarithm of the rest. */
static int split_logarithm(struct Extended *a)
{
    int whole = a->exponent + 63 + (a->significand > ROOT_2_SIGNIFICAND);
    a->exponent -= whole;
    __extended_add_int(a, -1);
    small_log1p(a);
    return whole;
}

void __extended_log(struct Extended *a)
{
    struct Extended whole;
    __extended_set(&whole, split_logarithm(a));
    __extended_multiply(&whole, &ln_2);
    __extended_add(a, &whole);
}

void __extended_log1p(struct Extended *a)
{
    if (is_below(a, -2)) {
        small_log1p(a);
    } else {
        __extended_add(a, &__extended_one);
        __extended_log(a);
    }
}

static long double logarithm(long double x, const struct Extended *log_of_e)
{
    if (x <= 0)
        return x == 0 ? range_checked(-INFINITY) : domain_error();
    if (!is_finite(x))
        return x;
    struct Extended a;
    __extended_load(&a, x);
    __extended_log(&a);
    __extended_multiply(&a, log_of_e);
    return __extended_round(&a);
}

long double logl(long double x)
{
    return logarithm(x, &__extended_one);
}

long double log2l(long double x)
{
    return logarithm(x, &log2_e);
}

long double log10l(long double x)
{
    return logarithm(x, &log10_e);
}

long double log1pl(long double x)
{
    if (x <= -1 || !is_finite(x))
        return logl(x + 1);
    struct Extended a;
    __extended_load(&a, x);
    __extended_log1p(&a);
    return __extended_round(&a);
}

/* |x|^y, left in `y`. */
static void raise_to(long double x, struct Extended *y)
{
    struct Split log2_x;
    load_magnitude(&log2_x.tail, x);
    __extended_set(&log2_x.head, split_logarithm(&log2_x.tail));
    __extended_multiply(&log2_x.tail, &log2_e);
    raise_two(y, &log2_x);
}

static long double ordinary_power(long double x, long double y)
{
    struct Extended a;
    __extended_load(&a, y);
    raise_to(x, &a);
    return __extended_round(&a);
}

long double cbrtl(long double x)
{
    if (magnitude_bits(x) == 0 || !is_finite(x))
        return x;
    int exponent;
    uint64_t significand = __long_double_split(x, &exponent);
    /* A third is not exact, and its error would grow with the exponent. */
    int thirds = (exponent + 63) / 3;
    struct Extended a = {UINT64_C(0xAAAAAAAAAAAAAAAB), -65, false};
    raise_to(__long_double_scale(significand, exponent - 3 * thirds), &a);
    a.exponent += thirds;
    return round_with_sign(&a, is_negative(x));
}
