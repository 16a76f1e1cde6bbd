#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "libc/runtime/arithmetic.h"
#include "input.h"
#include "words.h"

int __peek(struct Input *input)
{
    if (input->count == input->limit)
        return EOF;
    if (input->stream)
        return input->stream(false);
    unsigned char character = input->text[input->count];
    return character ? character : EOF;
}

void __advance(struct Input *input)
{
    input->count++;
    if (input->stream)
        input->stream(true);
}

bool __accept(struct Input *input, char character)
{
    if (tolower(__peek(input)) != character)
        return false;
    __advance(input);
    return true;
}

int __accept_digit(struct Input *input, unsigned base)
{
    int character = __peek(input);
    unsigned digit = character - '0';
    if (digit > 9) {
        digit = (character | ('a' - 'A')) - 'a';
        digit = digit < 26 ? digit + 10 : base;
    }
    if (digit >= base)
        return -1;
    __advance(input);
    return digit;
}

bool __accept_minus(struct Input *input)
{
    return !__accept(input, '+') && __accept(input, '-');
}

void __skip_spaces(struct Input *input)
{
    while (isspace(__peek(input)))
        __advance(input);
}

static void saturate(uint16_t *words, int count, bool is_signed, bool negative)
{
    errno = ERANGE;
    memset(words, is_signed && negative ? 0 : 0xFF, 2 * count);
    if (is_signed)
        words[count - 1] ^= 0x8000;
}

bool __scan_integer(struct Input *input, unsigned base, bool is_signed, uint16_t *words, int count)
{
    memset(words, 0, 2 * count);
    if (base == 1 || base > 36) {
        errno = EINVAL;
        return false;
    }
    __skip_spaces(input);
    bool negative = __accept_minus(input);
    bool found = __accept(input, '0');
    size_t end = input->count;
    if (found && (base == 0 || base == 16) && __accept(input, 'x'))
        base = 16;
    else if (base == 0)
        base = found ? 8 : 10;

    bool overflow = false;
    for (int digit; (digit = __accept_digit(input, base)) >= 0; end = input->count) {
        found = true;
        if (__multiply_words(words, count, base, digit) != 0)
            overflow = true;
    }
    back_to(input, end);

    negative = negative && (overflow || used_words(words, count) > 0);
    if (negative)
        negate_words(words, count);
    if (overflow || (is_signed && words[count - 1] >> 15 != negative))
        saturate(words, count, is_signed, negative);
    return found;
}

static uint32_t read_long(const char *text, char **end, int base, bool is_signed)
{
    union {
        uint16_t words[2];
        uint32_t value;
    } result;
    struct Input input = string_input(text);
    report_end(&input, __scan_integer(&input, base, is_signed, result.words, 2), end);
    return result.value;
}

static uint64_t read_long_long(const char *text, char **end, int base, bool is_signed)
{
    union {
        uint16_t words[4];
        uint64_t value;
    } result;
    struct Input input = string_input(text);
    report_end(&input, __scan_integer(&input, base, is_signed, result.words, 4), end);
    return result.value;
}

long strtol(const char *text, char **end, int base)
{
    return read_long(text, end, base, true);
}

unsigned long strtoul(const char *text, char **end, int base)
{
    return read_long(text, end, base, false);
}

long long strtoll(const char *text, char **end, int base)
{
    return read_long_long(text, end, base, true);
}
intmax_t strtoimax(const char *text, char **end, int base) __attribute__((alias("strtoll")));

unsigned long long strtoull(const char *text, char **end, int base)
{
    return read_long_long(text, end, base, false);
}
uintmax_t strtoumax(const char *text, char **end, int base) __attribute__((alias("strtoull")));

long long atoll(const char *text)
{
    return strtoll(text, NULL, 10);
}

/* Wraps where strtol saturates, and links far less code. */
long atol(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    bool negative = *text == '-';
    if (negative || *text == '+')
        text++;
    unsigned long value = 0;
    for (; *text >= '0' && *text <= '9'; text++)
        value = value * 10 + (unsigned)(*text - '0');
    return negative ? -value : value;
}

int atoi(const char *text)
{
    return atol(text);
}
