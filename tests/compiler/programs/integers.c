#include "check.h"

static void data_model(void)
{
    CHECK(sizeof(int) == 2 && sizeof(void *) == 2 && sizeof(long) == 4);
    CHECK(sizeof(long long) == 8 && sizeof(double) == 4);
    CHECK(HIDE((char)0xFF) == -1);
}

static void narrow(void)
{
    CHECK((unsigned char)(HIDE((unsigned char)200) + 100) == 44);
    CHECK(HIDE((signed char)-100) / HIDE((signed char)7) == -14);
    CHECK(HIDE((unsigned char)200) > HIDE((signed char)-1));
    CHECK(HIDE(-7) % HIDE(3) == -1 && HIDE(65535u) / HIDE(10u) == 6553);
    CHECK(HIDE(-32767) >> HIDE(14) == -2 && HIDE(0x8000u) >> HIDE(15) == 1);
    CHECK(HIDE(300) * HIDE(-100) == -30000);
}

static void wide(void)
{
    CHECK(HIDE(0xFFFFL) + 1 == 0x10000L && HIDE(0x10000L) - 1 == 0xFFFF);
    CHECK((long)HIDE(-300) * HIDE(1000) == -300000L);
    CHECK(HIDE(123456L) * HIDE(-789L) == -97406784L);
    CHECK(HIDE(-1000001L) / HIDE(1000L) == -1000 && HIDE(-1000001L) % HIDE(1000L) == -1);
    CHECK(HIDE(-1025L) / 1024 == -1 && HIDE(-1023L) / 1024 == 0);
    CHECK(HIDE(0x12345678L) << HIDE(4) == 0x23456780L && HIDE(-0x12345678L) >> 20 == -0x124);
    CHECK(HIDE(0x10000L) > HIDE(0xFFFFL) && HIDE(-1L) < HIDE(0L) && HIDE(0x80000000UL) > 1);
    CHECK(HIDE(0xFFFFFFFFLL) * HIDE(0xFFFFFFFFULL) == 0xFFFFFFFE00000001ULL);
    CHECK(HIDE(-1000000000000LL) / HIDE(7LL) == -142857142857LL);
    CHECK(HIDE(1ULL) << HIDE(63) >> HIDE(31) == 0x100000000ULL);
    CHECK(HIDE(0x0123456789ABCDEFULL) >> 36 == 0x0123456);
}

static void built_in(void)
{
    long product;
    int sum;
    CHECK(__builtin_bswap32(HIDE(0x11223344UL)) == 0x44332211UL);
    CHECK(__builtin_clz(HIDE(0x0100u)) == 7 && __builtin_ctzl(HIDE(0x20000UL)) == 17);
    CHECK(__builtin_popcountll(HIDE(0xF00000000000000FULL)) == 8);
    CHECK(__builtin_bitreverse16(HIDE(0x1235u)) == 0xAC48);
    CHECK(__builtin_rotateleft32(HIDE(0x80000001UL), HIDE(4)) == 0x18);
    CHECK(__builtin_rotateright8(HIDE(0x81), 1) == 0xC0);
    CHECK(__builtin_add_overflow(HIDE(32767), 1, &sum) && sum == -32767 - 1);
    CHECK(!__builtin_mul_overflow(HIDE(-65536L), 32768L, &product) && product < 0);
    CHECK(__builtin_mul_overflow(HIDE(65536L), 32768L, &product));
    CHECK(__builtin_elementwise_sub_sat(HIDE(3u), 5u) == 0);
    CHECK(__builtin_elementwise_add_sat(HIDE(-30000), -30000) == -32767 - 1);
}

static void run(void)
{
    data_model();
    narrow();
    wide();
    built_in();
}
