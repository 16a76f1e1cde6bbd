/* The state of one printf call. It lives on the caller's stack, so tasks may print at once. */
#ifndef LIBC_OUTPUT_H
#define LIBC_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In the order of their characters in FLAG_CHARACTERS. */
enum { LEFT = 1, PLUS = 2, SPACE = 4, ALTERNATE = 8, ZEROS = 16, UPPER_CASE = 32 };
#define FLAG_CHARACTERS "-+ #0"

struct Output {
    void (*send)(char); /* takes the characters, unless it is null and they go to `text` */
    char *text;
    size_t room;
    int count;

    /* The conversion in hand. */
    unsigned flags;
    int width;
    int precision; /* negative if none was given */
};

void __put(struct Output *output, char character);

/* Puts a digit or a letter in the case that the conversion asks for. */
void __put_cased(struct Output *output, char character);

/*
 * Puts what precedes a field's `length` characters: padding, a sign unless it is 0, and "0" with
 * `base_letter` unless that is 0. Leaves in `width` the padding that has to follow them.
 */
void __begin_field(struct Output *output, char sign, char base_letter, int length);

/* The words are those of a float or of a `long double`. */
void __put_float(struct Output *output, char conversion, const uint16_t *words, int count);

static inline char digit_character(unsigned digit)
{
    return digit < 10 ? '0' + digit : 'a' - 10 + digit;
}

static inline char sign_character(const struct Output *output, bool negative)
{
    return negative ? '-' : output->flags & PLUS ? '+' : output->flags & SPACE ? ' ' : 0;
}

#endif
