/* The parts of a conversion specification that printf and scanf share. */
#ifndef LIBC_CONVERSION_H
#define LIBC_CONVERSION_H

#include <limits.h>

static inline int read_count(const char **format)
{
    int count = 0;
    for (; **format >= '0' && **format <= '9'; ++*format)
        count = count < INT_MAX / 10 ? count * 10 + (**format - '0') : INT_MAX;
    return count;
}

/* The size in bytes that a length modifier gives an integer. `L` counts as `ll`. */
static inline unsigned read_size(const char **format)
{
    unsigned size = sizeof(int);
    for (char previous = 0;; previous = *(*format)++) {
        char letter = **format;
        if (letter == 'h')
            size = previous == 'h' ? sizeof(char) : sizeof(short);
        else if (letter == 'l')
            size = previous == 'l' ? sizeof(long long) : sizeof(long);
        else if (letter == 'L' || letter == 'j')
            size = sizeof(long long);
        else if (letter != 'z' && letter != 't')
            return size;
    }
}

/* The base that an integer conversion reads or writes, or 0 for other conversions. */
static inline unsigned base_of(char conversion)
{
    if (conversion == 'd' || conversion == 'i' || conversion == 'u')
        return 10;
    if (conversion == 'x' || conversion == 'p')
        return 16;
    return conversion == 'o' ? 8 : conversion == 'b' ? 2 : 0;
}

static inline int is_float_conversion(char conversion)
{
    return conversion == 'a' || (conversion >= 'e' && conversion <= 'g');
}

/* The size of a floating argument, from that which read_size gave. */
static inline unsigned float_size(unsigned size)
{
    return size == sizeof(long long) ? sizeof(long double) : sizeof(double);
}

#endif
