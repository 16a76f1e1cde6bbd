#ifndef _STRING_H
#define _STRING_H

#include <stddef.h>

/** Copies `_count` bytes, and gives `_target`. Use memmove if the two overlap. */
void *memcpy(void *_target, const void *_source, size_t _count);
/** Copies `_count` bytes, even if the two overlap, and gives `_target`. */
void *memmove(void *_target, const void *_source, size_t _count);
/** Fills `_count` bytes with `_value`, and gives `_target`. */
void *memset(void *_target, int _value, size_t _count);
/** Compares `_count` bytes: 0 if equal, negative if `_a` sorts first, else positive. */
int memcmp(const void *_a, const void *_b, size_t _count);
/** Finds a byte among the first `_count`, or gives NULL. */
void *memchr(const void *_memory, int _wanted, size_t _count);

/** The number of bytes before the NUL. */
size_t strlen(const char *_text);
/** Copies text and its NUL, however long it is, and gives `_target`. */
char *strcpy(char *_target, const char *_source);
/** Fills exactly `_count` bytes with the text and then zeros. Text that long gets no NUL. */
char *strncpy(char *_target, const char *_source, size_t _count);
/** Appends text, however long it is, and gives `_target`. */
char *strcat(char *_target, const char *_source);
/** Appends at most `_limit` bytes and then a NUL, and gives `_target`. */
char *strncat(char *_target, const char *_source, size_t _limit);
/** Compares text: 0 if equal, negative if `_a` sorts first, else positive. */
int strcmp(const char *_a, const char *_b);
/** As strcmp, for at most `_limit` bytes. */
int strncmp(const char *_a, const char *_b, size_t _limit);
/** The same as strcmp. */
int strcoll(const char *_a, const char *_b);
/** Copies as much of the text as fits `_room` with a NUL, and gives its whole length. */
size_t strxfrm(char *_target, const char *_source, size_t _room);
/** Finds the first `_wanted` in the text, or gives NULL. */
char *strchr(const char *_text, int _wanted);
/** Finds the last `_wanted` in the text, or gives NULL. */
char *strrchr(const char *_text, int _wanted);
/** Finds where `_wanted` first stands in the text, or gives NULL. */
char *strstr(const char *_text, const char *_wanted);
/** How many characters at the start of the text are in `_set`. */
size_t strspn(const char *_text, const char *_set);
/** How many characters at the start of the text are not in `_set`. */
size_t strcspn(const char *_text, const char *_set);
/** Finds the first character that is in `_set`, or gives NULL. */
char *strpbrk(const char *_text, const char *_set);
/**
 * Cuts the next word out of `_text` by writing a NUL into it, or gives NULL at the end. Pass NULL
 * to go on in the same text. All tasks share that place. The text must be in RAM, so not a literal.
 */
char *strtok(char *_text, const char *_separators);
/** The meaning of an `errno` value, in English. */
char *strerror(int _number);

/* C30 lacks these, so its programs define their own, with types that would clash with ours. */
#if defined(__STDC_VERSION__) || defined(_GNU_SOURCE) || defined(_POSIX_C_SOURCE)
#include <strings.h>

/**
 * Copies at most `_count` bytes, through the first `_last`. Gives the place after that, or NULL.
 */
void *memccpy(void *_target, const void *_source, int _last, size_t _count);
/** As memcpy, but gives the end of the copy. */
void *mempcpy(void *_target, const void *_source, size_t _count);
/** As strcpy, but gives the place of the copy's NUL. */
char *stpcpy(char *_target, const char *_source);
/** As strlen, but at most `_limit`. */
size_t strnlen(const char *_text, size_t _limit);
/** Copies as much of the text as fits `_room` with a NUL, and gives its whole length. */
size_t strlcpy(char *_target, const char *_source, size_t _room);
/**
 * Appends what fits a `_target` of `_room` bytes in all, and gives the length if all had fitted.
 */
size_t strlcat(char *_target, const char *_source, size_t _room);
/** Copies text into a block from malloc, or gives NULL. */
char *strdup(const char *_text);
/** As strdup, for at most `_limit` bytes and a NUL. */
char *strndup(const char *_text, size_t _limit);
/** As strtok, but keeps its place in `*_rest`, so that tasks can use it at once. */
char *strtok_r(char *_text, const char *_separators, char **_rest);
/** Cuts the next field, even an empty one, off `*_rest`, which is NULL after the last. */
char *strsep(char **_rest, const char *_separators);
#endif

#endif
