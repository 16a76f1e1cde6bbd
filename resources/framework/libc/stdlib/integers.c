#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

static uint32_t random_state = 1;

int rand(void)
{
    random_state = random_state * UINT32_C(1103515245) + 12345;
    return (random_state >> 16) & RAND_MAX;
}

void srand(unsigned seed)
{
    random_state = seed;
}

int ffs(int value)
{
    return value ? __builtin_ctzl((unsigned)value) + 1 : 0;
}

int abs(int value)
{
    return value < 0 ? -value : value;
}

div_t div(int dividend, int divisor)
{
    return (div_t){dividend / divisor, dividend % divisor};
}

long labs(long value)
{
    return value < 0 ? -value : value;
}

ldiv_t ldiv(long dividend, long divisor)
{
    return (ldiv_t){dividend / divisor, dividend % divisor};
}

long long llabs(long long value)
{
    return value < 0 ? -value : value;
}

lldiv_t lldiv(long long dividend, long long divisor)
{
    return (lldiv_t){dividend / divisor, dividend % divisor};
}

intmax_t imaxabs(intmax_t value)
{
    return value < 0 ? -value : value;
}

imaxdiv_t imaxdiv(intmax_t dividend, intmax_t divisor)
{
    return (imaxdiv_t){dividend / divisor, dividend % divisor};
}
