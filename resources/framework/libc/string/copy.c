#include <stdlib.h>
#include <string.h>

size_t strlen(const char *text)
{
    const char *end = text;
    while (*end)
        end++;
    return end - text;
}

size_t strnlen(const char *text, size_t limit)
{
    size_t length = 0;
    while (length < limit && text[length])
        length++;
    return length;
}

char *stpcpy(char *target, const char *source)
{
    while ((*target = *source++))
        target++;
    return target;
}

char *strcpy(char *target, const char *source)
{
    for (char *at = target; (*at++ = *source++);)
        continue;
    return target;
}

char *strncpy(char *target, const char *source, size_t count)
{
    for (char *at = target; count > 0; count--) {
        if ((*at++ = *source))
            source++;
    }
    return target;
}

char *strcat(char *target, const char *source)
{
    strcpy(target + strlen(target), source);
    return target;
}

char *strncat(char *target, const char *source, size_t limit)
{
    char *end = target + strlen(target);
    for (; limit > 0 && *source; limit--)
        *end++ = *source++;
    *end = '\0';
    return target;
}

size_t strlcpy(char *target, const char *source, size_t room)
{
    if (room > 0) {
        *target = '\0';
        strncat(target, source, room - 1);
    }
    return strlen(source);
}
size_t strxfrm(char *target, const char *source, size_t room) __attribute__((alias("strlcpy")));

size_t strlcat(char *target, const char *source, size_t room)
{
    size_t length = strnlen(target, room);
    return length + strlcpy(target + length, source, room - length);
}

char *strndup(const char *text, size_t limit)
{
    size_t length = strnlen(text, limit);
    char *copy = malloc(length + 1);
    if (!copy)
        return NULL;
    copy[length] = '\0';
    return memcpy(copy, text, length);
}

char *strdup(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    return copy ? memcpy(copy, text, size) : NULL;
}

void *mempcpy(void *target, const void *source, size_t count)
{
    return (char *)memcpy(target, source, count) + count;
}

void *memccpy(void *target, const void *source, int last, size_t count)
{
    const char *found = memchr(source, last, count);
    char *end = mempcpy(target, source, found ? (size_t)(found - (const char *)source) + 1 : count);
    return found ? end : NULL;
}

void bcopy(const void *source, void *target, size_t count)
{
    memmove(target, source, count);
}

void bzero(void *target, size_t count)
{
    memset(target, 0, count);
}
