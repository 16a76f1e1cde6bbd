#ifndef _UCHAR_H
#define _UCHAR_H

#include <stddef.h>

typedef __UINT_LEAST16_TYPE__ char16_t;
typedef __UINT_LEAST32_TYPE__ char32_t;
/** Unused: each byte is a whole character, as in Latin-1. */
typedef int mbstate_t;

/** Widens one byte. Gives 1, or 0 for NUL, or `(size_t)-2` if `_limit` is 0. */
size_t mbrtoc16(char16_t *_wide, const char *_text, size_t _limit, mbstate_t *_state);
/** As mbrtoc16, to 32 bits. */
size_t mbrtoc32(char32_t *_wide, const char *_text, size_t _limit, mbstate_t *_state);
/** Stores a character as one byte and gives 1, or gives `(size_t)-1` if it is above 255. */
size_t c16rtomb(char *_text, char16_t _wide, mbstate_t *_state);
/** As c16rtomb, from 32 bits. */
size_t c32rtomb(char *_text, char32_t _wide, mbstate_t *_state);

#endif
