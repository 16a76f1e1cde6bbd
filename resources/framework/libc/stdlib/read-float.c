/*
 * Text to floating point. Digits gather in a significand four times as wide as the result, which is
 * scaled by the power of ten and rounded once. That is exact enough to settle any tie written with
 * up to 33 digits for a float, and 72 for a `long double`.
 */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include "libc/runtime/arithmetic.h"
#include "float-layout.h"
#include "input.h"
#include "words.h"

#define WORK_WORDS_PER_WORD 4
#define HALF 0x8000U
#define MAX_WRITTEN_EXPONENT 9999
/* No significand brings a number back into range from beyond this power of ten. */
#define MAX_DECIMAL_EXPONENT 410

struct Real {
    uint16_t *words;
    int count;
    int exponent;
    bool inexact;
};

static void multiply(struct Real *real, uint16_t factor)
{
    uint16_t carry = __multiply_words(real->words, real->count, factor, 0);
    if (carry == 0)
        return;
    real->inexact |= real->words[0] != 0;
    memmove(real->words, real->words + 1, 2 * (real->count - 1));
    real->words[real->count - 1] = carry;
    real->exponent += 16;
}

static void fill_top_word(struct Real *real)
{
    while (real->words[real->count - 1] == 0) {
        memmove(real->words + 1, real->words, 2 * (real->count - 1));
        real->words[0] = 0;
        real->exponent -= 16;
    }
}

static void scale_by_ten(struct Real *real, int power)
{
    int steps = power < 0 ? -power : power;
    if (steps > MAX_DECIMAL_EXPONENT)
        steps = MAX_DECIMAL_EXPONENT;
    while (steps > 0) {
        uint16_t factor = 1;
        for (; steps > 0 && factor < 10000; steps--)
            factor *= 10;
        if (power > 0) {
            multiply(real, factor);
        } else {
            fill_top_word(real);
            real->inexact |= __divide_words(real->words, real->count, factor) != 0;
        }
    }
}

static bool accept_word(struct Input *input, const char *word)
{
    size_t start = input->count;
    while (*word && __accept(input, *word))
        word++;
    if (*word)
        back_to(input, start);
    return !*word;
}

static void skip_nan_payload(struct Input *input)
{
    size_t start = input->count;
    if (!__accept(input, '('))
        return;
    while (isalnum(__peek(input)) || __peek(input) == '_')
        __advance(input);
    if (!__accept(input, ')'))
        back_to(input, start);
}

/* Tells whether there was a digit. `power` is that of the base by which they are to be scaled. */
static bool read_digits(struct Input *input, struct Real *real, unsigned base, int *power)
{
    bool found = false, fraction = false;
    for (;;) {
        int digit = __accept_digit(input, base);
        if (digit < 0) {
            if (fraction || !__accept(input, '.'))
                return found;
            fraction = true;
            continue;
        }
        found = true;
        *power -= fraction;
        if (real->words[real->count - 1] == 0) {
            __multiply_words(real->words, real->count, base, digit);
        } else {
            real->inexact |= digit != 0;
            ++*power;
        }
    }
}

static int read_exponent(struct Input *input, char letter)
{
    size_t end = input->count;
    if (!__accept(input, letter))
        return 0;
    bool negative = __accept_minus(input);
    int value = 0;
    for (int digit; (digit = __accept_digit(input, 10)) >= 0; end = input->count)
        value = value <= MAX_WRITTEN_EXPONENT / 10 ? value * 10 + digit : MAX_WRITTEN_EXPONENT;
    back_to(input, end);
    return negative ? -value : value;
}

/* The word at an index that may lie above the top. */
static uint16_t word_at(const struct Real *real, int index)
{
    return index < real->count ? real->words[index] : 0;
}

/* Rounds to nearest even, into the `count` words of a float or a `long double`. */
static void round_into(struct Real *real, uint16_t *result, int count)
{
    fill_top_word(real);
    int leading =
        real->exponent + 16 * real->count - 1 - __builtin_clz(real->words[real->count - 1]);
    int last_place = leading - 16 * (count - 1) - top_fraction_bits(count);
    if (last_place < lowest_exponent(count))
        last_place = lowest_exponent(count);

    /* After this shift, the result's words are words of the significand. */
    int shift = (real->exponent - last_place) & 15;
    multiply(real, 1U << shift);
    real->exponent -= shift;
    int first = (last_place - real->exponent) >> 4;
    for (int at = 0; at < count; at++)
        result[at] = word_at(real, first + at);
    uint16_t dropped = word_at(real, first - 1);
    bool breaks_tie = real->inexact || result[0] & 1;
    if (dropped > HALF ||
        (dropped == HALF && (breaks_tie || used_words(real->words, first - 1) > 0)))
        __multiply_words(result, count, 1, 1);

    /* The leading one adds the last 1 to the exponent field. */
    uint16_t *top = &result[count - 1];
    unsigned field = last_place - lowest_exponent(count);
    if (field + (*top >> top_fraction_bits(count)) >= infinite_top(count) >>
        top_fraction_bits(count)) {
        memset(result, 0, 2 * count);
        *top = infinite_top(count);
    } else {
        *top += field << top_fraction_bits(count);
    }
    if (*top == infinite_top(count) || used_words(result, count) == 0)
        errno = ERANGE;
}

static bool read_finite(struct Input *input, uint16_t *result, int count)
{
    /* Of variable length, so that only a `long double` takes the stack for one. */
    uint16_t words[WORK_WORDS_PER_WORD * count];
    memset(words, 0, sizeof words);
    struct Real real = {.words = words, .count = WORK_WORDS_PER_WORD * count};
    bool zero = __accept(input, '0');
    size_t after_zero = input->count;
    bool hexadecimal = zero && __accept(input, 'x');
    int power = 0;
    if (!read_digits(input, &real, hexadecimal ? 16 : 10, &power) && (hexadecimal || !zero)) {
        back_to(input, after_zero);
        return zero;
    }
    int exponent = read_exponent(input, hexadecimal ? 'p' : 'e');
    if (used_words(real.words, real.count) == 0)
        return true;
    if (hexadecimal)
        real.exponent = 4 * power + exponent;
    else
        scale_by_ten(&real, power + exponent);
    round_into(&real, result, count);
    return true;
}

bool __scan_float(struct Input *input, uint16_t *words, int count)
{
    uint16_t *top = &words[count - 1];
    memset(words, 0, 2 * count);
    __skip_spaces(input);
    bool negative = __accept_minus(input);
    if (accept_word(input, "inf")) {
        accept_word(input, "inity");
        *top = infinite_top(count);
    } else if (accept_word(input, "nan")) {
        skip_nan_payload(input);
        *top = infinite_top(count) | infinite_top(count) >> 1;
    } else if (!read_finite(input, words, count)) {
        return false;
    }
    if (negative)
        *top |= SIGN_BIT;
    return true;
}

float strtof(const char *text, char **end)
{
    float result;
    struct Input input = string_input(text);
    report_end(&input, __scan_float(&input, (uint16_t *)&result, FLOAT_WORDS), end);
    return result;
}
double strtod(const char *text, char **end) __attribute__((alias("strtof")));

long double strtold(const char *text, char **end)
{
    long double result;
    struct Input input = string_input(text);
    report_end(&input, __scan_float(&input, (uint16_t *)&result, LONG_DOUBLE_WORDS), end);
    return result;
}

double atof(const char *text)
{
    return strtof(text, NULL);
}
