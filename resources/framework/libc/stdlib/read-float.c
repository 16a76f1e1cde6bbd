/*
 * Text to floating point. Digits gather in a 128-bit significand, which is scaled by the power of
 * ten and rounded once. That is exact enough to settle any tie written with up to 33 digits.
 */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include "libc/runtime/arithmetic.h"
#include "input.h"
#include "words.h"

#define WORDS 8
#define MAX_WRITTEN_EXPONENT 9999
/* No significand brings a number back into range from beyond this power of ten. */
#define MAX_DECIMAL_EXPONENT 90

struct Real {
    uint16_t words[WORDS];
    int exponent;
    bool inexact;
};

static void multiply(struct Real *real, uint16_t factor)
{
    uint16_t carry = __multiply_words(real->words, WORDS, factor, 0);
    if (carry == 0)
        return;
    real->inexact |= real->words[0] != 0;
    memmove(real->words, real->words + 1, 2 * (WORDS - 1));
    real->words[WORDS - 1] = carry;
    real->exponent += 16;
}

static void fill_top_word(struct Real *real)
{
    while (real->words[WORDS - 1] == 0) {
        memmove(real->words + 1, real->words, 2 * (WORDS - 1));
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
            real->inexact |= __divide_words(real->words, WORDS, factor) != 0;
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
        if (real->words[WORDS - 1] == 0) {
            __multiply_words(real->words, WORDS, base, digit);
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

static float rounded(struct Real *real)
{
    fill_top_word(real);
    for (; !(real->words[WORDS - 1] & 0x8000); real->exponent--)
        multiply(real, 2);
    uint32_t leading = (uint32_t)real->words[WORDS - 1] << 16 | real->words[WORDS - 2];
    leading |= real->inexact || used_words(real->words, WORDS - 2) > 0;
    float result = __float_scale(leading, real->exponent + 16 * (WORDS - 2));
    if (float_bits(result) == 0 || float_bits(result) == FLOAT_INFINITY)
        errno = ERANGE;
    return result;
}

static bool read_finite(struct Input *input, float *result)
{
    struct Real real = {0};
    bool zero = __accept(input, '0');
    size_t after_zero = input->count;
    bool hexadecimal = zero && __accept(input, 'x');
    int power = 0;
    if (!read_digits(input, &real, hexadecimal ? 16 : 10, &power) && (hexadecimal || !zero)) {
        back_to(input, after_zero);
        return zero;
    }
    int exponent = read_exponent(input, hexadecimal ? 'p' : 'e');
    if (used_words(real.words, WORDS) == 0)
        return true;
    if (hexadecimal)
        real.exponent = 4 * power + exponent;
    else
        scale_by_ten(&real, power + exponent);
    *result = rounded(&real);
    return true;
}

bool __scan_float(struct Input *input, float *result)
{
    *result = 0;
    __skip_spaces(input);
    bool negative = __accept_minus(input);
    if (accept_word(input, "inf")) {
        accept_word(input, "inity");
        *result = float_from_bits(FLOAT_INFINITY);
    } else if (accept_word(input, "nan")) {
        skip_nan_payload(input);
        *result = float_from_bits(FLOAT_NAN);
    } else if (!read_finite(input, result)) {
        return false;
    }
    if (negative)
        *result = -*result;
    return true;
}

float strtof(const char *text, char **end)
{
    float result;
    struct Input input = string_input(text);
    report_end(&input, __scan_float(&input, &result), end);
    return result;
}
double strtod(const char *text, char **end) __attribute__((alias("strtof")));
long double strtold(const char *text, char **end) __attribute__((alias("strtof")));

double atof(const char *text)
{
    return strtof(text, NULL);
}
