#include <stdarg.h>
#include "check.h"

/* Clang alone would shift by 15, or leave the whole expression undefined. */
#define BIT(number) (1 << (number))
enum { WIDTH = 16, NOTHING = BIT(WIDTH), ALL = BIT(WIDTH + 4) - 1 };
static unsigned mask = BIT(16) - 1;

static void long_shifts(void)
{
    CHECK(NOTHING == 0 && ALL == -1 && mask == 0xFFFF);
    CHECK(HIDE(5) + BIT(24) - 1 == 4 && BIT(WIDTH - 2) == 0x4000 && (1L << WIDTH) == 65536L);
    CHECK((HIDE(0x1234) << 16 | 7) == 7 && HIDE(-9) >> 20 == -1 && HIDE(0x8000u) >> 16 == 0);
}

static struct {
    unsigned long ticks : 24;
    long offset : 20;
    unsigned long long serial : 40;
    unsigned long long small : 9;
} early = {0xFFFFFE, -3, 0x100, 1}, late = {3, 0x7FFFF, 0xFFFFFFFFFFULL, 0};

static NOINLINE unsigned long long second_argument(int first, ...)
{
    va_list arguments;
    va_start(arguments, first);
    return va_arg(arguments, unsigned long long);
}

static void wide_bit_fields(void)
{
    CHECK(late.ticks - early.ticks == 5 && (unsigned long)late.ticks - early.ticks == 0xFF000005UL);
    CHECK(early.ticks + 2 == 0 && early.ticks + 2L == 0x1000000L && early.ticks == -2);
    CHECK(-(late.ticks) == 0xFFFFFDUL && late.ticks - 4L < 0 && early.offset * 2 == -6);
    CHECK(early.offset + late.ticks == 0 && (HIDE(0) ? late.ticks : -1) == 0xFFFFFFUL);
    CHECK(early.serial << 32 == 0 && second_argument(0, late.serial + 3) == 2);
    CHECK(early.small + early.offset < 0 && (long)late.serial * late.ticks < 0);
    CHECK(++early.ticks + 1 == 0 && (float)(early.ticks << 4) == 0xFFFFF0UL);
}

typedef int Ints __attribute__((vector_size(8)));
typedef unsigned char Bytes __attribute__((vector_size(8)));
typedef float Floats __attribute__((vector_size(32)));
static struct {
    char before;
    Ints ints;
} holder = {1, {10, -20, 30, -40}};

NOINLINE Floats scaled(Floats values, float factor)
{
    return values * factor + values;
}

static void vectors(void)
{
    Ints divisors = {HIDE(1), 2, 3, 4}, results = holder.ints / divisors + (holder.ints < divisors);
    Bytes bytes = (Bytes)results + 1;
    Floats floats = scaled((Floats){1, 2, 3, 4, 5, 6, 7, 8}, HIDE(0.5f));
    CHECK(results[0] == 10 && results[1] == -11 && results[HIDE(3)] == -11);
    CHECK(bytes[0] == 11 && bytes[1] == 1 && bytes[2] == 246 && bytes[3] == 0);
    results[HIDE(2)] = 99;
    results = __builtin_shufflevector(results, divisors, 2, 7, 0, 4) << 1;
    CHECK(results[0] == 198 && results[1] == 8 && results[2] == 20 && results[3] == 2);
    CHECK(floats[0] == 1.5f && floats[7] == 12);
}

static void *buffer[5];

static NOINLINE void jump_back(void)
{
    __builtin_longjmp(buffer, 1);
}

NOINLINE char *caller(void)
{
    char local = 0;
    CHECK((char *)__builtin_frame_address(0) < HIDE(&local) && !__builtin_return_address(1));
    return __builtin_return_address(0);
}

static NOINLINE void frames(void)
{
    int steps = 0;
    char *first = caller(), *second = caller();
    CHECK(first > (char *)frames && second > first && second < first + 20);
    if (!__builtin_setjmp(buffer)) {
        steps = 1;
        jump_back();
    }
    CHECK(steps == 1);
}

static void run(void)
{
    long_shifts();
    wide_bit_fields();
    vectors();
    frames();
    CHECK(__alignof__(struct { char tag __attribute__((aligned)); }) == 2);
    CHECK(!__builtin_constant_p(HIDE((char *)0)[0x7000]) && __builtin_isinff(HIDE(3e38f) * 2));
}
