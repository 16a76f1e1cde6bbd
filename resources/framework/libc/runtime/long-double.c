/* The helpers that compiled code calls for `long double`. */
#include "extended.h"

#define NOT_A_NUMBER __builtin_nanl("")

/* Operands that are only examined arrive as bits, or the optimiser might call these very helpers.
 */
static bool is_nan(uint64_t bits)
{
    return (bits & ~LONG_DOUBLE_SIGN) > LONG_DOUBLE_INFINITY;
}

static bool is_infinite(const struct Extended *a)
{
    return a->exponent == INFINITE_EXPONENT;
}

static bool holds_nan(const struct Extended *a)
{
    return is_infinite(a) && a->significand != LONG_DOUBLE_SIGN;
}

/* Tells whether both are numbers. */
static bool load_operands(long double x, long double y, struct Extended *a, struct Extended *b)
{
    __extended_load(a, x);
    __extended_load(b, y);
    return !holds_nan(a) && !holds_nan(b);
}

long double __adddf3(long double x, long double y)
{
    struct Extended a, b;
    if (!load_operands(x, y, &a, &b) ||
        (is_infinite(&a) && is_infinite(&b) && a.negative != b.negative))
        return NOT_A_NUMBER;
    __extended_add(&a, &b);
    return __extended_round(&a);
}

long double __subdf3(long double x, long double y)
{
    return __adddf3(x, -y);
}

long double __muldf3(long double x, long double y)
{
    struct Extended a, b;
    if (!load_operands(x, y, &a, &b) || (is_infinite(&a) && b.significand == 0) ||
        (is_infinite(&b) && a.significand == 0))
        return NOT_A_NUMBER;
    __extended_multiply(&a, &b);
    return __extended_round(&a);
}

long double __divdf3(long double x, long double y)
{
    struct Extended a, b;
    if (!load_operands(x, y, &a, &b) || (is_infinite(&a) && is_infinite(&b)) ||
        (a.significand == 0 && b.significand == 0))
        return NOT_A_NUMBER;
    __extended_divide(&a, &b);
    return __extended_round(&a);
}

int __unorddf2(uint64_t x, uint64_t y)
{
    return is_nan(x) || is_nan(y);
}

/* An integer that sorts as the number does. */
static int64_t rank(uint64_t bits)
{
    return bits & LONG_DOUBLE_SIGN ? LONG_DOUBLE_SIGN - bits : bits;
}

/* Gives -1, 0 or 1, and 1 for a NaN. */
int __ledf2(uint64_t x, uint64_t y)
{
    if (__unorddf2(x, y))
        return 1;
    return rank(x) < rank(y) ? -1 : rank(x) != rank(y);
}
int __ltdf2(uint64_t x, uint64_t y) __attribute__((alias("__ledf2")));
int __eqdf2(uint64_t x, uint64_t y) __attribute__((alias("__ledf2")));
int __nedf2(uint64_t x, uint64_t y) __attribute__((alias("__ledf2")));

/* The same, but -1 for a NaN. */
int __gedf2(uint64_t x, uint64_t y)
{
    return -__ledf2(y, x);
}
int __gtdf2(uint64_t x, uint64_t y) __attribute__((alias("__gedf2")));

long double __extendsfdf2(float x)
{
    struct Extended a;
    a.significand = (uint64_t)__float_split(x, &a.exponent) << 32;
    a.negative = is_negative(x);
    if (holds_nan(&a))
        return a.negative ? -NOT_A_NUMBER : NOT_A_NUMBER;
    a.exponent -= 32;
    return __extended_round(&a);
}

float __truncdfsf2(long double x)
{
    struct Extended a;
    __extended_load(&a, x);
    if (holds_nan(&a))
        return a.negative ? -__builtin_nanf("") : __builtin_nanf("");
    return __extended_round_to_float(&a);
}

long double __floatundidf(uint64_t value)
{
    return __long_double_scale(value, 0);
}

long double __floatdidf(int64_t value)
{
    return value < 0 ? -__floatundidf(-(uint64_t)value) : __floatundidf(value);
}

long double __floatunsidf(uint32_t value)
{
    return __floatundidf(value);
}

long double __floatsidf(int32_t value)
{
    return __floatdidf(value);
}

/* As for a float: too large a value gives the nearest signed one, and a negative one wraps. */
static uint64_t to_integer(long double x, int bits)
{
    struct Extended a;
    __extended_load(&a, x);
    if (a.exponent > bits - 64)
        return (UINT64_C(1) << (bits - 1)) - !a.negative;
    uint64_t magnitude = whole_part(a.significand, a.exponent);
    return a.negative ? -magnitude : magnitude;
}

uint64_t __fixdfdi(long double x)
{
    return to_integer(x, 64);
}
uint64_t __fixunsdfdi(long double x) __attribute__((alias("__fixdfdi")));

uint32_t __fixdfsi(long double x)
{
    return to_integer(x, 32);
}
uint32_t __fixunsdfsi(long double x) __attribute__((alias("__fixdfsi")));
