#include "check.h"
#include "p24FJ256GA106.h"

static const unsigned __attribute__((space(prog), aligned(4))) stored[] = {0x1234, 0xABCD};
int __attribute__((address(0x3000))) placed = 5;
int __attribute__((__far__, persistent)) kept;
static volatile int ticks;

/* These are ordinary names outside an attribute. */
static int address(int space, int near)
{
    return space + near;
}

void __attribute((__interrupt__, auto_psv, shadow)) _T4Interrupt(void)
{
    IFS1bits.T4IF = 0;
    ticks += HIDE(100) / HIDE(100);
}

/* An interrupt at any point, even in the middle of a division, changes nothing. */
static void interrupts(void)
{
    unsigned long sum = 0;
    unsigned step;
    PR4 = 150;
    IEC1bits.T4IE = 1;
    T4CONbits.TON = 1;
    for (step = 1; step <= 2000; step++)
        sum += HIDE(60000u) / step;
    T4CONbits.TON = 0;
    CHECK(ticks > 100 && sum == 489731UL);
}

static void assembly(void)
{
    int result, value = 5, in_memory = 0;
    long wide;
    __asm__("add %1,#%2,%0" : "=r"(result) : "r"(HIDE(30)), "i"(12));
    CHECK(result == 42);
    __asm__("mov #3,W1\n sl %0,w1,%0" : "+r"(value) : : "w1");
    CHECK(value == 40);
    __asm__("mul.ss %1,%2,%0\n inc %d0,%d0" : "=r"(wide) : "r"(HIDE(-300)), "r"(HIDE(400)));
    CHECK(wide == -120000L + 0x10000L);
    __asm__("bset %0,#9" : "+m"(in_memory));
    CHECK(in_memory == 512);
    result = HIDE(1);
    __asm__("clr w0\n clr w1\n clr w2\n setm w8");
    CHECK(result == 1);
}

static void built_in(void)
{
    unsigned remainder;
    TBLPAG = __builtin_tblpage(stored);
    CHECK(__builtin_tblrdl(__builtin_tbloffset(stored) + 2) == 0xABCD);
    CHECK(__builtin_mulsu(HIDE(-2), 40000u) == -80000L);
    CHECK(__builtin_divsd(HIDE(-100000L), 7) == -14285);
    CHECK(__builtin_divmodud(HIDE(1000003UL), 1000, &remainder) == 1000 && remainder == 3);
    __builtin_write_OSCCONL(OSCCON | 0x40);
    CHECK(OSCCONbits.IOLOCK);
    __builtin_btg(&placed, 1);
}

static void run(void)
{
    kept = address(1, 2);
    CHECK(HIDE(&placed) == (int *)0x3000 && placed == 5 && kept == 3);
    interrupts();
    assembly();
    built_in();
    CHECK(placed == 7);
}
