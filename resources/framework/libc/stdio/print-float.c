/*
 * %e, %f, %g and %a, exact and correctly rounded at any precision. To spare the stack no digits are
 * stored: they are generated twice, once to see how the number rounds and once to print it.
 */
#include "libc/runtime/arithmetic.h"
#include "libc/stdlib/float-layout.h"
#include "libc/stdlib/words.h"
#include "output.h"

#define SIGNIFICAND_WORDS (LONG_DOUBLE_WORDS + 1)
#define GROUP 10000
#define MAX_PRECISION 30000

/* Room for the longest whole part in groups of four digits, and for the longest fraction. */
#define FLOAT_WORK_WORDS 10
#define LONG_DOUBLE_WORK_WORDS 78

/* Enough to show every bit of a `long double`. Trailing zeros are left out. */
#define HEXADECIMAL_PRECISION 13

struct Number {
    uint16_t significand[SIGNIFICAND_WORDS];
    int word_exponent; /* the value is significand * 65536^word_exponent */
    unsigned base;     /* of the fraction's digits */

    /* The digits still to come: the fraction in binary, then the whole part in groups. */
    uint16_t *work;
    int fraction_words;
    int groups;
    unsigned group_unit; /* the place value of the next digit in the top group */

    /* How it rounds. */
    int exponent; /* of the first significant digit */
    int length;   /* significant digits, without trailing zeros */
    bool rounds_up, rolls_over;
};

static unsigned next_digit(struct Number *number)
{
    if (number->groups == 0)
        return __multiply_words(number->work, number->fraction_words, number->base, 0);
    uint16_t *group = &number->work[number->fraction_words + number->groups - 1];
    unsigned digit = *group / number->group_unit;
    *group -= digit * number->group_unit;
    number->group_unit /= 10;
    if (number->group_unit == 0) {
        number->group_unit = GROUP / 10;
        number->groups--;
    }
    return digit;
}

static bool has_more_digits(const struct Number *number)
{
    return used_words(number->work, number->fraction_words + number->groups) > 0;
}

/* Multiplies the whole part by 65536 and adds a word. */
static void append_whole_word(struct Number *number, uint16_t carry)
{
    uint16_t *groups = number->work + number->fraction_words;
    for (int at = 0; at < number->groups || carry != 0; at++) {
        if (at == number->groups)
            groups[number->groups++] = 0;
        uint16_t pair[] = {carry, groups[at]};
        groups[at] = __divide_words(pair, 2, GROUP);
        carry = pair[0];
    }
}

/* Starts the digits afresh. Gives the first significant one and its exponent. */
static unsigned first_digit(struct Number *number, int *exponent)
{
    number->fraction_words = number->word_exponent < 0 ? -number->word_exponent : 0;
    number->groups = 0;
    number->group_unit = GROUP / 10;
    for (int at = 0; at < number->fraction_words; at++)
        number->work[at] = at < SIGNIFICAND_WORDS ? number->significand[at] : 0;
    for (int at = SIGNIFICAND_WORDS - 1; at + number->word_exponent >= 0; at--)
        append_whole_word(number, at >= 0 ? number->significand[at] : 0);

    *exponent = 4 * number->groups;
    unsigned digit = 0;
    while (digit == 0 && has_more_digits(number)) {
        digit = next_digit(number);
        --*exponent;
    }
    return digit;
}

/* Rounds to `wanted` significant digits, or to as many decimal places. Ties go to even. */
static void round_number(struct Number *number, int wanted, bool places)
{
    unsigned digit = first_digit(number, &number->exponent);
    if (places)
        wanted += number->exponent + 1;
    int length_down = 0, length_up = 0;
    unsigned last = 0;
    for (int length = 1; length <= wanted; length++) {
        if (digit != 0)
            length_down = length;
        if (digit != number->base - 1)
            length_up = length;
        last = digit;
        digit = next_digit(number);
    }
    number->rounds_up =
        wanted >= 0 && 2 * digit + (last & 1 || has_more_digits(number)) > number->base;
    number->length = number->rounds_up ? length_up : length_down;
    number->rolls_over = number->rounds_up && length_up == 0;
    if (number->rolls_over) {
        number->length = 1;
        number->exponent++;
    }
}

/* Puts the rounded digits, the first significant one at the given place. */
static void put_digits(struct Output *output, struct Number *number, int place, int precision)
{
    int unrounded_exponent;
    unsigned first = first_digit(number, &unrounded_exponent);
    for (int at = place > 0 ? place : 0; at >= -precision; at--) {
        int index = place - at;
        unsigned digit = 0;
        if (index >= 0 && index < number->length) {
            if (!number->rolls_over)
                digit = index == 0 ? first : next_digit(number);
            if (number->rounds_up && index == number->length - 1)
                digit++;
        }
        __put_cased(output, digit_character(digit));
        if (at == 0 && (precision > 0 || output->flags & ALTERNATE))
            __put(output, '.');
    }
}

/* Writes such as "e+05" backwards, and gives its length. */
static int spell_exponent(char *reversed, int exponent, bool hexadecimal)
{
    int length = 0;
    uint16_t magnitude = exponent < 0 ? -exponent : exponent;
    while (magnitude != 0 || length < (hexadecimal ? 1 : 2))
        reversed[length++] = '0' + __divide_words(&magnitude, 1, 10);
    reversed[length++] = exponent < 0 ? '-' : '+';
    reversed[length++] = hexadecimal ? 'p' : 'e';
    return length;
}

/* Moves the leading one to the units' place of a hexadecimal number, and gives the new exponent. */
static int normalise(struct Number *number, int exponent)
{
    number->word_exponent = 1 - SIGNIFICAND_WORDS;
    if (used_words(number->significand, SIGNIFICAND_WORDS) == 0)
        return 0;
    for (; number->significand[SIGNIFICAND_WORDS - 1] == 0; exponent--)
        __multiply_words(number->significand, SIGNIFICAND_WORDS, 2, 0);
    return exponent - 16 * number->word_exponent;
}

static void put_finite(struct Output *output, char conversion, char sign, struct Number *number,
                       int binary_exponent)
{
    bool hexadecimal = conversion == 'a';
    int precision = output->precision < MAX_PRECISION ? output->precision : MAX_PRECISION;
    bool trimmed = hexadecimal ? precision < 0 : conversion == 'g' && !(output->flags & ALTERNATE);
    if (precision < 0)
        precision = hexadecimal ? HEXADECIMAL_PRECISION : 6;
    if (conversion == 'g' && precision > 0)
        precision--;

    number->base = hexadecimal ? 16 : 10;
    if (hexadecimal) {
        binary_exponent = normalise(number, binary_exponent);
    } else {
        number->word_exponent = binary_exponent >> 4;
        __multiply_words(number->significand, SIGNIFICAND_WORDS, 1U << (binary_exponent & 15), 0);
    }

    bool fixed = conversion == 'f';
    round_number(number, fixed ? precision : precision + 1, fixed);
    if (conversion == 'g' && number->exponent >= -4 && number->exponent <= precision) {
        fixed = true;
        precision -= number->exponent;
    }
    int place = fixed ? number->exponent : 0;
    if (trimmed)
        precision = number->length > place + 1 ? number->length - place - 1 : 0;

    char suffix[sizeof "p-1074" - 1];
    int suffix_length = 0;
    if (!fixed)
        suffix_length =
            spell_exponent(suffix, hexadecimal ? binary_exponent : number->exponent, hexadecimal);
    int length =
        (place > 0 ? place : 0) + 1 + (precision > 0 || output->flags & ALTERNATE) + precision;
    __begin_field(output, sign, hexadecimal ? 'x' : 0, length + suffix_length);
    put_digits(output, number, place, precision);
    while (suffix_length > 0)
        __put_cased(output, suffix[--suffix_length]);
}

void __put_float(struct Output *output, char conversion, const uint16_t *words, int count)
{
    struct Number number;
    for (int at = 0; at < SIGNIFICAND_WORDS; at++)
        number.significand[at] = at < count ? words[at] : 0;
    uint16_t *top = &number.significand[count - 1];
    bool negative = *top & SIGN_BIT;
    uint16_t field = *top & infinite_top(count);
    *top &= ~(SIGN_BIT | field);
    bool has_fraction = used_words(number.significand, count) > 0;

    if (field == infinite_top(count)) {
        output->flags &= ~ZEROS;
        __begin_field(output, sign_character(output, negative && !has_fraction), 0, 3);
        for (const char *name = has_fraction ? "nan" : "inf"; *name; name++)
            __put_cased(output, *name);
        return;
    }
    int exponent = has_fraction || field != 0 ? lowest_exponent(count) : 0;
    if (field != 0) {
        *top |= 1U << top_fraction_bits(count);
        exponent += (field >> top_fraction_bits(count)) - 1;
    }
    /* Of variable length, so that only a `long double` takes the stack for one. */
    uint16_t work[count == FLOAT_WORDS ? FLOAT_WORK_WORDS : LONG_DOUBLE_WORK_WORDS];
    number.work = work;
    put_finite(output, conversion, sign_character(output, negative), &number, exponent);
}
