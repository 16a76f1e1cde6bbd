#ifndef _WCHAR_H
#define _WCHAR_H

#include <stddef.h>

typedef int wint_t;
#ifdef __STDC_VERSION__
typedef int mbstate_t;
#endif

#define WEOF (-1)
#define WCHAR_MIN (-__WCHAR_MAX__ - 1)
#define WCHAR_MAX __WCHAR_MAX__

/** The wide character with a byte's value, or WEOF for EOF. */
wint_t btowc(int _byte);
/** The byte with a wide character's value, or EOF if that is above 255. */
int wctob(wint_t _wide);
/** As strlen, for wide characters. */
size_t wcslen(const wchar_t *_text);
/** As strcpy, for wide characters. */
wchar_t *wcscpy(wchar_t *_target, const wchar_t *_source);
/** As strncpy, for wide characters. */
wchar_t *wcsncpy(wchar_t *_target, const wchar_t *_source, size_t _count);
/** As strcat, for wide characters. */
wchar_t *wcscat(wchar_t *_target, const wchar_t *_source);
/** As strcmp, for wide characters. */
int wcscmp(const wchar_t *_a, const wchar_t *_b);
/** As strncmp, for wide characters. */
int wcsncmp(const wchar_t *_a, const wchar_t *_b, size_t _limit);
/** As strchr, for wide characters. */
wchar_t *wcschr(const wchar_t *_text, wchar_t _wanted);
/** As memcpy, for wide characters. */
wchar_t *wmemcpy(wchar_t *_target, const wchar_t *_source, size_t _count);
/** As memmove, for wide characters. */
wchar_t *wmemmove(wchar_t *_target, const wchar_t *_source, size_t _count);
/** As memset, for wide characters. */
wchar_t *wmemset(wchar_t *_target, wchar_t _value, size_t _count);
/** As memcmp, for wide characters. */
int wmemcmp(const wchar_t *_a, const wchar_t *_b, size_t _count);
/** As memchr, for wide characters. */
wchar_t *wmemchr(const wchar_t *_text, wchar_t _wanted, size_t _count);

#endif
