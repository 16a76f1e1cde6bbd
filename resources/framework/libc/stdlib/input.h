/* Reading numbers from a string or from stdin, for the strto and scanf families. */
#ifndef LIBC_INPUT_H
#define LIBC_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct Input {
    int (*stream)(bool take); /* gives the next character, unless it is null and `text` does */
    const char *text;
    size_t count; /* characters taken so far */
    size_t limit; /* the count at which the field in hand ends */
};

/* The next character, or EOF at the end of the field. */
int __peek(struct Input *input);
void __advance(struct Input *input);

/* Takes the next character if, put in lower case, it is the given one. */
bool __accept(struct Input *input, char character);

/* Takes a digit and gives its value, or gives -1. */
int __accept_digit(struct Input *input, unsigned base);

/* Takes a sign if there is one, and tells whether it was a minus. */
bool __accept_minus(struct Input *input);

void __skip_spaces(struct Input *input);

/* Gives back what proved to be no part of a number. A stream cannot, and loses those characters. */
static inline void back_to(struct Input *input, size_t count)
{
    if (!input->stream)
        input->count = count;
}

/*
 * Each tells whether there was a number, and stores zero if not. A value that is out of range is
 * replaced by the nearest one, and sets errno.
 */
bool __scan_integer(struct Input *input, unsigned base, bool is_signed, uint16_t *words, int count);
bool __scan_float(struct Input *input, uint16_t *words, int count);

static inline struct Input string_input(const char *text)
{
    return (struct Input){.text = text, .limit = SIZE_MAX};
}

static inline void report_end(const struct Input *input, bool found, char **end)
{
    if (end)
        *end = (char *)input->text + (found ? input->count : 0);
}

#endif
