#include <string.h>
#include "check.h"

static NOINLINE long total(const int *values, int count)
{
    long sum = 0;
    while (count--)
        sum += *values++;
    return sum;
}

static NOINLINE long variable_length(int rows, int columns)
{
    long sum = 0;
    int pass, row, column;
    /* Without the stack being given back on each pass, this would run out of RAM. */
    for (pass = 0; pass < 500; pass++) {
        char odd[rows];
        int grid[rows][columns];
        memset(odd, 1, sizeof odd);
        for (row = 0; row < rows; row++)
            for (column = 0; column < columns; column++)
                grid[row][column] = row * column + odd[row];
        sum += total(grid[rows - 1], columns) + sizeof grid;
    }
    return sum;
}

/* Most of this frame, and the arguments on the stack, lie beyond the reach of a displacement. */
NOINLINE long far_frame(long long a, long long b, long on_stack)
{
    volatile char bytes[1500];
    volatile int words[1200];
    bytes[0] = a;
    bytes[1499] = b;
    words[0] = 300;
    words[1199] = 4000;
    return bytes[0] + bytes[1499] + words[0] + words[1199] + on_stack;
}

static NOINLINE unsigned address_of(void *object)
{
    return (unsigned)HIDE(object);
}

static NOINLINE int scopes_share_bytes(void)
{
    unsigned first, second;
    {
        char one[200];
        first = address_of(one);
    }
    {
        char other[200];
        second = address_of(other);
    }
    return first == second;
}

static void run(void)
{
    char aligned[4] __attribute__((aligned(32)));
    int cleared[20] = {[19] = 7};
    CHECK(variable_length(HIDE(3), HIDE(5)) == 500L * (25 + 30));
    CHECK(HIDE(&far_frame)(1, 20, 50000L) == 54321L);
    CHECK(address_of(aligned) % 32 == 0);
    CHECK(total(cleared, HIDE(20)) == 7);
    CHECK(scopes_share_bytes());
}
