#include "extended-math.h"

/* From here on, the continued fraction is quicker and more precise than the series. */
#define TAIL_START 1.5L

static const struct Extended inverse_root_pi = {UINT64_C(0x906EBA8214DB688D), -64, false};

/* Multiplies `a` by e^(-x^2) / sqrt(pi). */
static void times_bell_curve(struct Extended *a, long double x)
{
    struct Extended bell;
    __extended_load(&bell, x);
    __extended_multiply(&bell, &bell);
    negate(&bell);
    __extended_exp(&bell);
    __extended_multiply(a, &bell);
    __extended_multiply(a, &inverse_root_pi);
}

/* erf x is the bell curve times 2x (1 + 2x^2 / 3 + (2x^2)^2 / (3 * 5) + ...). */
static void centre(struct Extended *sum, long double x)
{
    struct Extended term, twice_square, divisor;
    __extended_load(&term, x);
    twice_square = term;
    term.exponent++;
    __extended_multiply(&twice_square, &term);
    *sum = term;
    for (int odd = 3; term.significand != 0 && term.exponent > sum->exponent - 64; odd += 2) {
        __extended_set(&divisor, odd);
        __extended_multiply(&term, &twice_square);
        __extended_divide(&term, &divisor);
        __extended_add(sum, &term);
    }
    times_bell_curve(sum, x);
}

/* erfc x is the bell curve over x + (1/2) / (x + (2/2) / (x + (3/2) / ...)). */
static void tail(struct Extended *result, long double x)
{
    struct Extended divisor;
    __extended_set(result, 0);
    for (int halves = x < 2 ? 110 : x < 4 ? 68 : 26; halves >= 0; halves--) {
        __extended_load(&divisor, x);
        __extended_add(&divisor, result);
        __extended_set(result, halves > 0 ? halves : 2);
        result->exponent--;
        __extended_divide(result, &divisor);
    }
    times_bell_curve(result, x);
}

static void take_from(struct Extended *a, int whole)
{
    negate(a);
    __extended_add_int(a, whole);
}

long double erfl(long double x)
{
    if (is_nan(x))
        return x;
    struct Extended result;
    long double magnitude = __builtin_fabsl(x);
    if (magnitude < TAIL_START) {
        centre(&result, magnitude);
    } else {
        tail(&result, magnitude);
        take_from(&result, 1);
    }
    return round_with_sign(&result, is_negative(x));
}

long double erfcl(long double x)
{
    if (!is_finite(x))
        return 1 - erfl(x);
    struct Extended result;
    long double magnitude = __builtin_fabsl(x);
    if (magnitude < TAIL_START) {
        centre(&result, x);
        take_from(&result, 1);
    } else {
        tail(&result, magnitude);
        if (is_negative(x))
            take_from(&result, 2);
    }
    return range_checked(__extended_round(&result));
}
