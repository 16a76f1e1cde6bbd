/* Comparing, searching and splitting. */
#include <ctype.h>
#include <stdint.h>
#include <string.h>

int memcmp(const void *first, const void *second, size_t count)
{
    for (const unsigned char *a = first, *b = second; count > 0; count--, a++, b++) {
        if (*a != *b)
            return *a - *b;
    }
    return 0;
}
int bcmp(const void *first, const void *second, size_t count) __attribute__((alias("memcmp")));

int strcmp(const char *a, const char *b)
{
    for (; *a && *a == *b; a++)
        b++;
    return (unsigned char)*a - (unsigned char)*b;
}
int strcoll(const char *a, const char *b) __attribute__((alias("strcmp")));

int strncmp(const char *a, const char *b, size_t limit)
{
    for (; limit > 0; limit--, a++, b++) {
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
    }
    return 0;
}

int strncasecmp(const char *a, const char *b, size_t limit)
{
    for (; limit > 0; limit--, a++, b++) {
        int difference = tolower((unsigned char)*a) - tolower((unsigned char)*b);
        if (difference != 0 || !*a)
            return difference;
    }
    return 0;
}

int strcasecmp(const char *a, const char *b)
{
    return strncasecmp(a, b, SIZE_MAX);
}

void *memchr(const void *memory, int wanted, size_t count)
{
    for (const char *at = memory; count > 0; count--, at++) {
        if (*at == (char)wanted)
            return (void *)at;
    }
    return NULL;
}

char *strchr(const char *text, int wanted)
{
    for (; *text != (char)wanted; text++) {
        if (!*text)
            return NULL;
    }
    return (char *)text;
}

char *strrchr(const char *text, int wanted)
{
    const char *found = NULL;
    do {
        if (*text == (char)wanted)
            found = text;
    } while (*text++);
    return (char *)found;
}

char *strstr(const char *text, const char *wanted)
{
    for (;; text++) {
        size_t matched = 0;
        while (wanted[matched] && text[matched] == wanted[matched])
            matched++;
        if (!wanted[matched])
            return (char *)text;
        if (!text[matched])
            return NULL;
    }
}

size_t strspn(const char *text, const char *set)
{
    size_t length = 0;
    while (text[length] && strchr(set, text[length]))
        length++;
    return length;
}

size_t strcspn(const char *text, const char *set)
{
    size_t length = 0;
    while (!strchr(set, text[length]))
        length++;
    return length;
}

char *strpbrk(const char *text, const char *set)
{
    text += strcspn(text, set);
    return *text ? (char *)text : NULL;
}

static char *cut_token(char **rest, const char *separators)
{
    char *token = *rest;
    if (token && (*rest = strpbrk(token, separators)))
        *(*rest)++ = '\0';
    return token;
}
char *strsep(char **rest, const char *separators) __attribute__((alias("cut_token")));

static char *next_token(char *text, const char *separators, char **rest)
{
    if (text)
        *rest = text;
    char *token;
    do
        token = cut_token(rest, separators);
    while (token && !*token);
    return token;
}
char *strtok_r(char *text, const char *separators, char **rest)
    __attribute__((alias("next_token")));

/* Calls neither of the two above by its public name, which an old program may have taken. */
char *strtok(char *text, const char *separators)
{
    static char *rest;
    return next_token(text, separators, &rest);
}
