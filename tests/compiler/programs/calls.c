#include <stdarg.h>
#include "check.h"

struct Point {
    int x, y, z;
};

/* More than the eight registers hold, in an order that leaves gaps for later ones to fill. */
NOINLINE long long many(char a, long b, int c, long long d, int e, float f, unsigned char g)
{
    return a + b * 2 + c * 3 + d * 4 + e * 5 + (long)f * 6 + g * 7;
}

static NOINLINE long add_up(const char *kinds, va_list list)
{
    long total = 0;
    for (; *kinds; kinds++) {
        total += *kinds == 'c'   ? va_arg(list, unsigned char)
                 : *kinds == 'i' ? va_arg(list, int)
                 : *kinds == 'l' ? va_arg(list, long)
                 : *kinds == 'q' ? (long)(va_arg(list, long long) >> 32)
                 : *kinds == 'f' ? (long)va_arg(list, float)
                                 : va_arg(list, struct Point).z;
    }
    return total;
}

NOINLINE long twice(long start, const char *kinds, ...)
{
    va_list list, copy;
    va_start(list, kinds);
    va_copy(copy, list);
    start += add_up(kinds, list) + add_up(kinds, copy);
    va_end(copy);
    va_end(list);
    return start;
}

static int increment(int value)
{
    return value + 1;
}
static int negate(int value)
{
    return -value;
}
static int (*const operations[])(int) = {increment, negate};

NOINLINE unsigned long fibonacci(unsigned n)
{
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

/* More values alive across a call than there are registers that a call preserves. */
NOINLINE long crowded(long a, long b, long c, long d, long e, long f, long g, long h)
{
    long first = fibonacci(a);
    return (first + a) * b - c * fibonacci(d) + (e ^ f) - g * h;
}

static void run(void)
{
    struct Point point = {1, 2, 3};
    CHECK(HIDE(&many)(-1, 100000L, 2, 1LL << 40, 3, 4.5f, 200) == 201444 + (1LL << 42));
    CHECK(twice(1, "cilqfp", 200, -5, 70000L, 9LL << 32, 2.5f, point) == 140419L);
    CHECK(operations[HIDE(0)](5) == 6 && operations[HIDE(1)](5) == -5);
    CHECK(HIDE(&negate) == operations[1]);
    CHECK(fibonacci(HIDE(15)) == 610);
    CHECK(HIDE(&crowded)(10, 100000L, 3, 7, 0x10000L, 0x10001L, 1000, 1000) == 5499962L);
}
