/* Each byte stands for the character of the same value, so a conversion has no state to keep. */
#include <c17/uchar.h>
#include <stdint.h>
#include <stdlib.h>

#define INCOMPLETE ((size_t)-2)

size_t mbrtoc16(char16_t *wide, const char *text, size_t limit, mbstate_t *state)
{
    (void)state;
    return text && limit == 0 ? INCOMPLETE : (size_t)mbtowc((wchar_t *)wide, text, limit);
}

size_t mbrtoc32(char32_t *wide, const char *text, size_t limit, mbstate_t *state)
{
    if (wide && text && limit > 0)
        *wide = (unsigned char)*text;
    return mbrtoc16(NULL, text, limit, state);
}

size_t c32rtomb(char *text, char32_t wide, mbstate_t *state)
{
    (void)state;
    return text ? wctomb(text, wide > UINT8_MAX ? -1 : (wchar_t)wide) : 1;
}

size_t c16rtomb(char *text, char16_t wide, mbstate_t *state)
{
    return c32rtomb(text, wide, state);
}
