#include "extended-math.h"

/* Stirling's series is precise enough from 2 to this power on. */
#define STIRLING_START_BITS 4

static const struct Extended log_root_two_pi = {UINT64_C(0xEB3F8E4325F5A535), -64, false};

/* The sizes of the series' terms after 1 / 12z, as parts of it, with 64 fraction bits. */
#define RATIO(numerator, denominator) (UINT64_MAX / (denominator) * (numerator))
static const uint64_t stirling_ratios[] = {
    RATIO(1, 30), RATIO(1, 105), RATIO(1, 140), RATIO(1, 99), RATIO(691, 30030), RATIO(1, 13),
};

/* ln gamma(z) = (z - 1/2) (ln z - 1) - 1/2 + ln sqrt(2 pi) + 1 / 12z - ... */
static void stirling(struct Extended *z)
{
    static const struct Extended minus_half = {LONG_DOUBLE_SIGN, -64, true};
    struct Extended series = __extended_one;
    __extended_divide(&series, z);
    struct Extended other = series;
    __extended_multiply(&other, &series);
    negate(&other);
    __extended_times_series(&series, &other, stirling_ratios, 6, 1);
    __extended_set(&other, 12);
    __extended_divide(&series, &other);
    __extended_add(&series, &log_root_two_pi);
    __extended_add(&series, &minus_half);

    other = *z;
    __extended_log(&other);
    __extended_add_int(&other, -1);
    __extended_add(z, &minus_half);
    __extended_multiply(z, &other);
    __extended_add(z, &series);
}

/* Turns gamma(-x)'s factor into gamma(x)'s, by gamma(x) = pi / (-x sin(pi x) gamma(-x)). */
static void reflect(long double x, struct Extended *divisor)
{
    long double whole = __builtin_rintl(x);
    struct Extended sine, other;
    __extended_load(&sine, 2 * (x - whole));
    __extended_multiply(&sine, &__extended_half_pi);
    __extended_sine(&sine, parity(whole) == ODD ? 2 : 0);
    __extended_load(&other, x / -2);
    __extended_multiply(&sine, &other);
    __extended_divide(&sine, &__extended_half_pi);
    __extended_divide(&sine, divisor);
    *divisor = sine;
}

/* gamma(x) = e^power / divisor, for a finite x that is no pole. */
static void gamma_parts(long double x, struct Extended *power, struct Extended *divisor)
{
    bool reflected = x < -0.5L;
    __extended_load(power, negated_if(reflected, x));
    for (*divisor = __extended_one; is_below(power, STIRLING_START_BITS);) {
        __extended_multiply(divisor, power);
        __extended_add(power, &__extended_one);
    }
    stirling(power);
    if (reflected) {
        negate(power);
        reflect(x, divisor);
    }
}

static bool is_negative_whole(long double x)
{
    return x < 0 && parity(x) != NOT_WHOLE;
}

long double tgammal(long double x)
{
    if (is_negative_whole(x))
        return domain_error();
    if (!is_finite(x))
        return x;
    if (x == 0)
        return range_checked(1 / x);
    struct Extended result, divisor;
    gamma_parts(x, &result, &divisor);
    __extended_exp(&result);
    __extended_divide(&result, &divisor);
    return range_checked(__extended_round(&result));
}

long double lgammal(long double x)
{
    if (!is_finite(x))
        return __builtin_fabsl(x);
    if (x == 0 || is_negative_whole(x))
        return range_checked(INFINITY);
    if (x == 1 || x == 2)
        return 0;
    struct Extended result, divisor;
    gamma_parts(x, &result, &divisor);
    divisor.negative = false;
    __extended_log(&divisor);
    negate(&divisor);
    __extended_add(&result, &divisor);
    long double rounded = __extended_round(&result);
    return is_finite(rounded) ? rounded : range_checked(rounded);
}
