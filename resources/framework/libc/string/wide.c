/* Wide strings. Each byte stands for the wide character of the same value, as in Latin-1. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wint_t btowc(int byte)
{
    return byte == EOF ? WEOF : (unsigned char)byte;
}

int wctob(wint_t wide)
{
    return (unsigned)wide <= UINT8_MAX ? wide : EOF;
}

int mbtowc(wchar_t *wide, const char *text, size_t limit)
{
    if (!text)
        return 0;
    if (limit == 0)
        return -1;
    if (wide)
        *wide = (unsigned char)*text;
    return *text != '\0';
}

int mblen(const char *text, size_t limit)
{
    return mbtowc(NULL, text, limit);
}

int wctomb(char *text, wchar_t wide)
{
    if (!text)
        return 0;
    if (wctob(wide) == EOF) {
        errno = EILSEQ;
        return -1;
    }
    *text = wide;
    return 1;
}

size_t mbstowcs(wchar_t *target, const char *source, size_t room)
{
    if (!target)
        return strlen(source);
    size_t length = 0;
    while (length < room && mbtowc(&target[length], &source[length], 1))
        length++;
    return length;
}

size_t wcstombs(char *target, const wchar_t *source, size_t room)
{
    size_t length = 0;
    for (char unused; !target || length < room; length++) {
        if (wctomb(target ? &target[length] : &unused, source[length]) < 0)
            return SIZE_MAX;
        if (!source[length])
            break;
    }
    return length;
}

size_t wcslen(const wchar_t *text)
{
    size_t length = 0;
    while (text[length])
        length++;
    return length;
}

wchar_t *wcscpy(wchar_t *target, const wchar_t *source)
{
    return wmemcpy(target, source, wcslen(source) + 1);
}

wchar_t *wcsncpy(wchar_t *target, const wchar_t *source, size_t count)
{
    for (wchar_t *at = target; count > 0; count--) {
        if ((*at++ = *source))
            source++;
    }
    return target;
}

wchar_t *wcscat(wchar_t *target, const wchar_t *source)
{
    wcscpy(target + wcslen(target), source);
    return target;
}

int wcsncmp(const wchar_t *a, const wchar_t *b, size_t limit)
{
    size_t count = 0;
    while (count < limit && a[count++])
        continue;
    return wmemcmp(a, b, count);
}

int wcscmp(const wchar_t *a, const wchar_t *b)
{
    return wcsncmp(a, b, SIZE_MAX);
}

wchar_t *wcschr(const wchar_t *text, wchar_t wanted)
{
    return wmemchr(text, wanted, wcslen(text) + 1);
}

wchar_t *wmemcpy(wchar_t *target, const wchar_t *source, size_t count)
{
    return memcpy(target, source, count * sizeof *target);
}

wchar_t *wmemmove(wchar_t *target, const wchar_t *source, size_t count)
{
    return memmove(target, source, count * sizeof *target);
}

wchar_t *wmemset(wchar_t *target, wchar_t value, size_t count)
{
    while (count > 0)
        target[--count] = value;
    return target;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count)
{
    for (; count > 0; count--, a++, b++) {
        if (*a != *b)
            return *a < *b ? -1 : 1;
    }
    return 0;
}

wchar_t *wmemchr(const wchar_t *text, wchar_t wanted, size_t count)
{
    for (; count > 0; count--, text++) {
        if (*text == wanted)
            return (wchar_t *)text;
    }
    return NULL;
}
