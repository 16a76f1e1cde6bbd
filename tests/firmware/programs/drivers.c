/* Drivers of the kind that users write on the registers. */
#include "remote.h"
#include "libpic30.h"

#define DATA_PAGE 0x2A400ul

int changes, longTimeouts;
static unsigned int captures[2];
static int captureCount;
static int _PERSISTENT survivor;

int spiExchange(int byte)
{
    IOInit(p8, SPICLKOUT);
    IOInit(p10, SPI_OUT);
    IOInit(p12, SPI_IN);
    IOInit(p14, out);
    IOPut(p14, on);
    SPI2CON1 = 0x0139;
    SPI2STATbits.SPIEN = 1;
    IOPut(p14, off);
    SPI2BUF = byte;
    while (!SPI2STATbits.SPIRBF)
        ;
    IOPut(p14, on);
    return SPI2BUF;
}

void __attribute__((interrupt, no_auto_psv)) _IC1Interrupt(void)
{
    IFS0bits.IC1IF = 0;
    while (IC1CON1bits.ICBNE)
        captures[captureCount++ & 1] = IC1BUF;
    if (captureCount == 2)
        IC1CON1bits.ICM = 0;
}

/* Measures the period on p5 of a PWM on p4. */
unsigned int capturePeriod(long frequency)
{
    PWMInit(1, frequency, 50);
    PWMOn(p4, 1);
    RPINR7bits.IC1R = 16;
    IC1CON2 = 0;
    IC1CON1bits.ICTSEL = 7;
    IC1CON1bits.ICM = 3;
    _IC1IE = 1;
    while (captureCount < 2)
        ;
    return captures[1] - captures[0];
}

void __attribute__((__interrupt__, auto_psv)) _CNInterrupt(void)
{
    _CNIF = 0;
    changes += 1 + PORTFbits.RF3 * 10;
}

void watchP5(void)
{
    _CN71IE = 1;
    _CNIF = 0;
    _CNIE = 1;
}

void _ISR _T3Interrupt(void)
{
    _T3IF = 0;
    longTimeouts++;
}

void startLongTimer(long cycles)
{
    T2CONbits.T32 = 1;
    PR2 = cycles - 1;
    PR3 = (cycles - 1) >> 16;
    _T3IE = 1;
    T2CONbits.TON = 1;
}

void countPulsesOnP9(void)
{
    IOInit(p9, TIM_4_CLK);
    T4CONbits.TCS = 1;
    T4CONbits.TON = 1;
}

void sleepUntilWatchdog(int times)
{
    survivor = 1234;
    RCONbits.SWDTEN = 1;
    while (times-- > 0) {
        ClrWdt();
        Sleep();
    }
}

void flash(void)
{
    static int words[_FLASH_ROW];
    static long longs[_FLASH_ROW];
    char bytes[8];
    int index;
    for (index = 0; index < _FLASH_ROW; index++) {
        words[index] = 0x4142 + index;
        longs[index] = 0x616263 + index;
    }
    _erase_flash(DATA_PAGE);
    _write_flash16(DATA_PAGE, words);
    _write_flash24(DATA_PAGE + 0x80, longs);
    _write_flash_word16(DATA_PAGE + 0x100, 0x6968);
    _write_flash_word24(DATA_PAGE + 0x102, 0x7A0021);

    report("next16", _memcpy_p2d16(bytes, DATA_PAGE, 3) - DATA_PAGE);
    report("read16", memcmp(bytes, "BAC", 3));
    report("next24", _memcpy_p2d24(bytes, DATA_PAGE + 0x80, 6) - DATA_PAGE);
    report("read24", memcmp(bytes, "cbadba", 6));
    _strncpy_p2d16(bytes, DATA_PAGE + 0x100, sizeof bytes);
    report("text16", strcmp(bytes, "hi!"));
    _strncpy_p2d24(bytes, DATA_PAGE + 0x102, sizeof bytes);
    report("text24", strcmp(bytes, "!"));
}

static const int __attribute__((space(prog))) inFlash[] = {0x1234, 0x5678};

int readFromFlash(void)
{
    _prog_addressT address;
    int copy[2];
    _init_prog_address(address, inFlash);
    _memcpy_p2d16(copy, address, sizeof copy);
    return copy[1];
}

static const char *const addresses[] = {
    "192.168.1.115", "0.0.0.255:80", "1.2.3", "1.2.3.256",   "1.2.3.4.5",
    "1..3.4",        "host",         "",      "1.2.3.65540",
};

void conversions(void)
{
    char text[16];
    WORD_VAL digits;
    IP_ADDR address;
    int index, valid = 0, same = 0;
    uitoa(0, (BYTE *)text);
    same += strcmppgm2ram(text, "0") == 0;
    uitoa(65535, (BYTE *)text);
    same += strcmppgm2ram(text, "65535") == 0;
    for (index = 0; index < sizeof addresses / sizeof *addresses; index++)
        valid += StringToIPAddress((BYTE *)addresses[index], &address) << index;
    IPAddressToString(address, text);
    same += strcmp(text, "0.0.0.255") == 0;
    report("same", same);
    report("valid", valid);
    digits.v[1] = 'c';
    digits.v[0] = btohexa_low(0xA7);
    report("hex", hexatob(digits));
    report("high", btohexa_high(0xA7));
    report("swaps", swaps(0x1234));
    report("swapl", swapl(0x12345678));
}
