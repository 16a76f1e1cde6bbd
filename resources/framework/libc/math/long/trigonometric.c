#include "libc/stdlib/words.h"
#include "extended-math.h"

/* No `long double` is closer than 2^-63 turns to a right angle, so these leave 60 good bits. */
#define TURN_WORDS 9

/* The fraction of 1 / 2pi, high word first: enough for the largest `long double`. */
static const uint16_t turns_per_radian[] = {
    0x28BE, 0x60DB, 0x9391, 0x054A, 0x7F09, 0xD5F4, 0x7D4D, 0x3770, 0x36D8, 0xA566, 0x4F10,
    0xE410, 0x7F94, 0x58EA, 0xF7AE, 0xF158, 0x6DC9, 0x1B8E, 0x9093, 0x74B8, 0x0192, 0x4BBA,
    0x8274, 0x6487, 0x3F87, 0x7AC7, 0x2C4A, 0x69CF, 0xBA20, 0x8D7D, 0x4BAE, 0xD121, 0x3A67,
    0x1C09, 0xAD17, 0xDF90, 0x4E64, 0x758E, 0x60D4, 0xCE7D, 0x2721, 0x17E2, 0xEF7E, 0x4A0E,
    0xC7FE, 0x25FF, 0xF781, 0x6603, 0xFBCB, 0xC462, 0xD682, 0x9B47, 0xDB4D, 0x9FB3, 0xC9F2,
    0xC26D, 0xD3D1, 0x8FD9, 0xA797, 0xFA8B, 0x5D49, 0xEEB1, 0xFAF9, 0x7C5E, 0xCF41, 0xCE7D,
    0xE294, 0xA4BA, 0x9AFE, 0xD7EC, 0x47E3, 0x5742, 0x1580};

/* Adds the fraction of a turn that `radians` * 65536^place makes. */
static void add_turns(uint16_t *turns, uint16_t radians, int place)
{
    uint32_t carry = 0;
    for (int at = 0; at < TURN_WORDS; at++, carry >>= 16) {
        int index = place + TURN_WORDS - 1 - at;
        carry += turns[at];
        if (index >= 0)
            carry += (uint32_t)radians * turns_per_radian[index];
        turns[at] = carry;
    }
}

static void load_words(struct Extended *a, const uint16_t *words, int exponent)
{
    __builtin_memcpy(&a->significand, words, sizeof a->significand);
    a->exponent = exponent;
    __extended_normalise(a);
}

/* Takes out the nearest number of quarter turns, and gives that number's lowest bits. */
static __attribute__((noinline)) int reduce(struct Extended *angle)
{
    uint16_t radians[5], turns[TURN_WORDS] = {0};
    __builtin_memcpy(radians, &angle->significand, sizeof angle->significand);
    radians[4] = __multiply_words(radians, 4, 1U << (angle->exponent & 15), 0);
    for (int at = 0; at < 5; at++)
        add_turns(turns, radians[at], (angle->exponent >> 4) + at);

    int quarters = __multiply_words(turns, TURN_WORDS, 4, 0);
    bool backwards = turns[TURN_WORDS - 1] >> 15;
    if (backwards) {
        negate_words(turns, TURN_WORDS);
        quarters++;
    }
    if (angle->negative)
        quarters = -quarters;
    struct Extended low;
    low.negative = angle->negative ^= backwards;
    load_words(angle, turns + TURN_WORDS - 4, -64);
    load_words(&low, turns + TURN_WORDS - 8, -128);
    __extended_add(angle, &low);
    __extended_multiply(angle, &__extended_half_pi);
    return quarters;
}

void __extended_sine(struct Extended *a, int quarters)
{
    if (!is_below(a, -1))
        quarters += reduce(a);
    struct Extended minus_square = *a;
    __extended_multiply(&minus_square, a);
    negate(&minus_square);
    bool is_cosine = quarters & 1;
    if (is_cosine)
        *a = __extended_one;
    __extended_times_series(a, &minus_square, __long_inverse_factorials + !is_cosine, 9 + is_cosine,
                            2);
    if (quarters & 2)
        negate(a);
}

enum Ratio { SINE, COSINE, TANGENT };

static long double trigonometric(long double x, enum Ratio ratio)
{
    if (!is_finite(x))
        return is_nan(x) ? x : domain_error();
    struct Extended result;
    __extended_load(&result, x);
    struct Extended cosine = result;
    __extended_sine(&result, ratio == COSINE);
    if (ratio == TANGENT) {
        __extended_sine(&cosine, 1);
        __extended_divide(&result, &cosine);
    }
    return __extended_round(&result);
}

long double sinl(long double x)
{
    return trigonometric(x, SINE);
}

long double cosl(long double x)
{
    return trigonometric(x, COSINE);
}

long double tanl(long double x)
{
    return trigonometric(x, TANGENT);
}
