/* Integers of any length as 16-bit words, low word first: one code path for int to long long. */
#ifndef LIBC_WORDS_H
#define LIBC_WORDS_H

#include <stdint.h>

/* How many words are left without the leading zeros. */
static inline int used_words(const uint16_t *words, int count)
{
    while (count > 0 && words[count - 1] == 0)
        count--;
    return count;
}

static inline void negate_words(uint16_t *words, int count)
{
    uint16_t carry = 1;
    for (int at = 0; at < count; at++) {
        words[at] = ~words[at] + carry;
        if (words[at] != 0)
            carry = 0;
    }
}

#endif
