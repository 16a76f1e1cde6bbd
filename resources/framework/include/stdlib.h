#ifndef _STDLIB_H
#define _STDLIB_H

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 32767
#define MB_CUR_MAX 1

typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;
typedef struct {
    long long quot, rem;
} lldiv_t;

/** Reads a decimal number, or gives 0. It wraps outside -32768 to 32767: use atol for more. */
int atoi(const char *_text);
/** Reads a decimal number of 32 bits, or gives 0. */
long atol(const char *_text);
/** Reads a decimal number of 64 bits, or gives 0. */
long long atoll(const char *_text);
/** Reads a floating-point number, or gives 0. */
double atof(const char *_text);
/**
 * Reads a 32-bit integer. One out of range gives the nearest limit, and sets `errno` to ERANGE.
 * @param _text Spaces may come first.
 * @param _end Unless NULL, takes the place where reading stopped: `_text` if there was no number.
 * @param _base 2 to 36, or 0 to go by a leading `0x` or `0`.
 */
long strtol(const char *_text, char **_end, int _base);
/** As strtol, unsigned. */
unsigned long strtoul(const char *_text, char **_end, int _base);
/** As strtol, with 64 bits. */
long long strtoll(const char *_text, char **_end, int _base);
/** As strtol, unsigned and with 64 bits. */
unsigned long long strtoull(const char *_text, char **_end, int _base);
/** The same as strtod. */
float strtof(const char *_text, char **_end);
/**
 * Reads a floating-point number, of which about 7 digits are kept.
 * @param _text Spaces may come first.
 * @param _end Unless NULL, takes the place where reading stopped: `_text` if there was no number.
 */
double strtod(const char *_text, char **_end);
/** As strtod, keeping about 16 digits. */
long double strtold(const char *_text, char **_end);

/**
 * Takes `_size` bytes from the heap, or gives NULL. There is no heap until the project reserves one
 * in a `heap.s`: `.section my_heap, heap`, and on the next line `.space 0x500`. Not for interrupt
 * handlers.
 */
void *malloc(size_t _size);
/** As malloc, for `_count` items of `_size` bytes, all zero. */
void *calloc(size_t _count, size_t _size);
/** Resizes a block from malloc, which may move. On NULL the old one stays; size 0 frees it. */
void *realloc(void *_memory, size_t _size);
/** Gives back a block from malloc, calloc or realloc. NULL is ignored. */
void free(void *_memory);

/** A pseudo-random number from 0 to 32767. Without srand, each reset gives the same series. */
int rand(void);
/** Chooses the series that rand gives. */
void srand(unsigned int _seed);

/** The magnitude of a 16-bit `int`. Use labs for a `long`, and fabs for a `float`. */
int abs(int _value);
/** The magnitude of a `long`. */
long labs(long _value);
/** The magnitude of a `long long`. */
long long llabs(long long _value);
/** The quotient, rounded toward zero, and the remainder. Dividing by zero traps. */
div_t div(int _dividend, int _divisor);
/** The quotient, rounded toward zero, and the remainder of two `long` values. */
ldiv_t ldiv(long _dividend, long _divisor);
/** The quotient, rounded toward zero, and the remainder of two `long long` values. */
lldiv_t lldiv(long long _dividend, long long _divisor);

/**
 * Sorts `_count` items of `_size` bytes in place, with little stack. Equal ones may change order.
 * `_compare` gives a negative number if its first item belongs first, a positive one if last, else
 * 0.
 */
void qsort(void *_items, size_t _count, size_t _size, int (*_compare)(const void *, const void *));
/** Finds `_key` among items that are sorted as by qsort, or gives NULL. */
void *bsearch(const void *_key, const void *_items, size_t _count, size_t _size,
              int (*_compare)(const void *, const void *));

/** Has exit call `_handler`, newest first. Gives 0, or -1 when there are 32 already. */
int atexit(void (*_handler)(void));
/** Runs the atexit handlers, and halts the whole board, every task, until a reset. */
void exit(int _status) __attribute__((__noreturn__));
/** As exit, without the atexit handlers. */
void _Exit(int _status) __attribute__((__noreturn__));
/** Raises SIGABRT, and halts the whole board until a reset. */
void abort(void) __attribute__((__noreturn__, __nomerge__));
/** Gives NULL: a board has no environment. */
char *getenv(const char *_name);

/** The bytes in a character: 1, or 0 for NUL, or -1 if `_limit` is 0. */
int mblen(const char *_text, size_t _limit);
/** Widens one byte. Gives what mblen gives. */
int mbtowc(wchar_t *_wide, const char *_text, size_t _limit);
/** Stores a wide character as one byte and gives 1, or gives -1 if it is above 255. */
int wctomb(char *_text, wchar_t _wide);
/** Widens text, to at most `_room` characters, and gives its length. */
size_t mbstowcs(wchar_t *_target, const char *_source, size_t _room);
/** Narrows text, to at most `_room` bytes. Gives its length, or -1 at a character above 255. */
size_t wcstombs(char *_target, const wchar_t *_source, size_t _room);

/* Programs for C30 may have these names of their own. */
#ifdef __STDC_VERSION__
/** As malloc, at a multiple of `_alignment`, which must be a power of two. */
void *aligned_alloc(size_t _alignment, size_t _size);
/** Has quick_exit call `_handler`, newest first. Gives 0, or -1 when there are 32 already. */
int at_quick_exit(void (*_handler)(void));
/** As exit, but runs the at_quick_exit handlers instead. */
void quick_exit(int _status) __attribute__((__noreturn__));
#endif

#endif
