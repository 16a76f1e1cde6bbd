#include <setjmp.h>
#include "check.h"

static volatile int trail;

static NOINLINE int dense(signed char value)
{
    switch (value) {
    case 3:
        trail += 1; /* fall through */
    case 4:
        trail += 2;
        break;
    case 5:
        return trail * 3;
    case 7:
        trail ^= 9;
        break;
    case 8:
        trail <<= 1;
        break;
    case 9:
        return -trail;
    case 10:
        trail = 77;
        break;
    default:
        return 1000;
    }
    return trail;
}

static NOINLINE int sparse(long value)
{
    switch (value) {
    case -100000L:
        return 1;
    case -1:
        return 2;
    case 0:
        return 3;
    case 17:
        return 4;
    case 0xFFFFL:
        return 5;
    case 0x10000L:
        return 6;
    case 0x10011L:
        return 7;
    case 900000L:
        return 8;
    case 0x7FFFFFFFL:
        return 9;
    case 2000 ... 3000:
        return 10;
    }
    return 0;
}

static NOINLINE int interpret(const char *program)
{
    static const void *const steps[] = {&&stop, &&add, &&twice};
    static const int distances[] = {&&stop - &&add, 0, &&twice - &&add};
    int value = 0;
    goto *steps[(int)*program++];
add:
    value += 3;
    goto *(&&add + distances[(int)*program++]);
twice:
    value *= 2;
    goto *steps[(int)*program++];
stop:
    return value;
}

/* The loop exchanges two values, which a careless copy between iterations would lose. */
static NOINLINE int exchanged(int a, int b, int times)
{
    while (times--) {
        int kept = a;
        a = b;
        b = kept;
    }
    return a * 10 + b;
}

/* With one label to go to, the optimiser drops the jump but keeps the table. */
static NOINLINE int only_label(void)
{
    static void *labels[] = {&&only};
    goto **HIDE(&labels[0]);
only:
    return 17;
}

static jmp_buf escape;

static NOINLINE void leave(int code)
{
    longjmp(escape, code);
}

static void run(void)
{
    volatile int visits = 0;
    CHECK(dense(HIDE(3)) == 3 && dense(HIDE(4)) == 5 && dense(HIDE(5)) == 15);
    CHECK(dense(HIDE(6)) == 1000 && dense(HIDE(-3)) == 1000 && dense(HIDE(11)) == 1000);
    CHECK(dense(HIDE(7)) == 12 && dense(HIDE(8)) == 24 && dense(HIDE(10)) == 77);
    CHECK(sparse(HIDE(-100000L)) == 1 && sparse(HIDE(-1L)) == 2 && sparse(HIDE(0xFFFFL)) == 5);
    CHECK(sparse(HIDE(0x10011L)) == 7 && sparse(HIDE(0x20011L)) == 0 && sparse(HIDE(2500L)) == 10);
    CHECK(interpret(HIDE(&"\1\2\1\2"[0])) == 18);
    CHECK(exchanged(1, 2, HIDE(3)) == 21 && exchanged(1, 2, HIDE(4)) == 12);
    CHECK(only_label() == 17);
    if (setjmp(escape) < 3)
        leave(++visits);
    CHECK(visits == 3);
}
