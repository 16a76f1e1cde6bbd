#include "check.h"

static NOINLINE _Complex float doubled(_Complex float z)
{
    return z * z / z + z;
}

static void run(void)
{
    float not_a_number = HIDE(0.0f) / HIDE(0.0f);
    CHECK(HIDE(1.5f) + HIDE(2.25f) == 3.75f && HIDE(1.5) - HIDE(2.25) == -0.75);
    CHECK(HIDE(1.5f) * HIDE(-4.0f) == -6 && HIDE(1.0f) / HIDE(8.0f) == 0.125f);
    CHECK(-HIDE(2.0f) == -2 && __builtin_fabsf(HIDE(-2.0f)) == 2);
    CHECK((int)HIDE(-3.9f) == -3 && (unsigned)HIDE(65535.0f) == 65535u);
    CHECK((unsigned long)HIDE(4e9f) == 4000000000UL && (long long)HIDE(-0x1p40f) == -(1LL << 40));
    CHECK((float)HIDE((signed char)-5) == -5 && (float)HIDE(0xFFFFFF00UL) == 0x1.fffffep31f);
    CHECK((float)HIDE(1ULL << 63) == 0x1p63f);
    CHECK(HIDE(1.0f) < 2 && HIDE(2.0f) <= 2 && HIDE(-0.0f) >= 0 && HIDE(-1.0f) > -2);
    CHECK(not_a_number != not_a_number && !(not_a_number < 1) && !(not_a_number >= 1));
    CHECK(!__builtin_islessgreater(not_a_number, 1.0f) &&
          __builtin_isunordered(not_a_number, 1.0f));
    CHECK(__builtin_isnormal(HIDE(1e-30f)) && !__builtin_isnormal(HIDE(1e-40f)));
    CHECK(__builtin_isinf(HIDE(-1.0f) / HIDE(0.0f)) && !__builtin_isfinite(not_a_number));
    CHECK(__imag__ doubled(HIDE(1.0f) + 2.0fi) == 4);
}
