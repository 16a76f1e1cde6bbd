/*
 * Runs every call of the peripheral library on every unit, and prints the line of each check that
 * fails. It has its own main, so the framework occupies none of the units. The test builds it with
 * & as | and as &. For &, a word must name every field that is to be 0.
 */
#include <PIC24F_plib.h>
#include <libpic30.h>

static int failures[20], failureCount;
static int unit;

static void check(int holds, int line)
{
    if (!holds && failureCount < 20) {
        failures[failureCount++] = line;
        failures[failureCount++] = unit;
    }
}

/* A check within a macro has the line of the macro's use, so it adds its count in thousands. */
#define CHECK(condition) check(condition, __LINE__)
#define STEP(step, condition) check(condition, 1000 * step + __LINE__)
#define NEAR(value, wanted, by) ((value) >= (wanted) - (by) && (value) <= (wanted) + (by))
/* Interrupts are held off, so a flag stays set for the checks. */
#define IS_SET_UP(stem, priority) (_##stem##IE && _##stem##IP == priority && !_##stem##IF)
#define IS_CLOSED(stem) (!_##stem##IE && !_##stem##IF)

#define TIMER_MODE(t) (t##_ON & t##_IDLE_CON & t##_GATE_OFF & t##_PS_1_8 & t##_SOURCE_INT)
#define TIMER(id, high, start)                                                                     \
    unit = id;                                                                                     \
    OpenTimer##id(TIMER_MODE(T##id), start + 1000);                                                \
    ConfigIntTimer##id(T##id##_INT_ON &T##id##_INT_PRIOR_3);                                       \
    WriteTimer##id(start);                                                                         \
    __delay32(4000);                                                                               \
    STEP(1, NEAR(ReadTimer##id(), start + 505, 10) && IS_SET_UP(T##high, 3));                      \
    __delay32(4800);                                                                               \
    STEP(2, NEAR(ReadTimer##id(), 115, 20) && _T##high##IF);                                       \
    CloseTimer##id();                                                                              \
    WriteTimer##id(7);                                                                             \
    __delay32(100);                                                                                \
    STEP(3, ReadTimer##id() == 7 && IS_CLOSED(T##high))

static void timers(void)
{
    TIMER(1, 1, 100);
    TIMER(2, 2, 100);
    TIMER(3, 3, 100);
    TIMER(4, 4, 100);
    TIMER(5, 5, 100);
    TIMER(23, 3, 0x2FF00);
    TIMER(45, 5, 0x2FF00);
}

#define OC_MODE(mode)                                                                              \
    (OC_IDLE_CON & OC_SYSCLK_SRC & OC_FAULT0_IN_DISABLE & OC_PWM_FAULT_CLEAR & mode)
#define OC_SYNC                                                                                    \
    (OC_OUT_NOT_INVERT & OC_CASCADE_DISABLE & OC_SYNC_ENABLE & OC_DIRN_OUTPUT &                    \
     OC_SYNC_TRIG_IN_CURR_OC)
#define IC_MODE (IC_IDLE_CON & IC_SYSCLK_SRC & IC_INT_1CAPTURE & IC_EVERY_EDGE)
#define IC_SYNC (IC_CASCADE_DISABLE & IC_SYNC_ENABLE & IC_SYNC_TRIG_IN_DISABLE)

/* Each capture unit times the pulses of the compare unit of its number, on one pin. */
#define PULSES(id, low, high, Count, period)                                                       \
    {                                                                                              \
        Count edges[5] = {0};                                                                      \
        unit = id;                                                                                 \
        PPSOutput(PPS_RP17, PPS_OC##high);                                                         \
        PPSInput(PPS_IC##low, PPS_RP17);                                                           \
        ConfigIntOC##id(OC_INT_ON & OC_INT_PRIOR_2);                                               \
        ConfigIntCapture##id(IC_INT_ON & IC_INT_PRIOR_5);                                          \
        STEP(1, IS_SET_UP(OC##low, 2) && IS_SET_UP(IC##low, 5));                                   \
        OpenCapture##id(IC_MODE, IC_SYNC);                                                         \
        OpenOC##id(OC_MODE(OC_PWM_EDGE_ALIGN), OC_SYNC, period - 1, period / 4);                   \
        __delay32(period * 3L);                                                                    \
        ReadCapture##id(edges);                                                                    \
        STEP(2, edges[1] - edges[0] == period / 4 && edges[2] - edges[0] == period);               \
        STEP(3, edges[3] != 0 && edges[4] == 0 && _IC##low##IF);                                   \
        STEP(4, SetPulseOC##id(1, 2) == -1 && SetDCOC##id##PWM(period / 2, period + 1) == 1);      \
        STEP(5, ReadDCOC##id##PWM() == period / 2 && ReadPeriodOC##id##PWM() == period + 1);       \
        OpenOC##id(OC_MODE(OC_CONTINUE_PULSE), OC_SYNC, 0, 0);                                     \
        STEP(6, SetDCOC##id##PWM(1, 2) == -1 && SetPulseOC##id(30, period) == 1);                  \
        STEP(7, ReadRegOC##id(1) == 30 && ReadRegOC##id(0) == period);                             \
        CloseOC##id();                                                                             \
        CloseCapture##id();                                                                        \
        STEP(8, !OC##high##CON1bits.OCM && !IC##low##CON1bits.ICM);                                \
        STEP(9, IS_CLOSED(OC##low) && IS_CLOSED(IC##low));                                         \
    }

static void pulses(void)
{
    mPORTFOutputConfig(IOPORT_BIT_5);
    PULSES(1, 1, 1, unsigned int, 1000);
    PULSES(2, 2, 2, unsigned int, 1000);
    PULSES(3, 3, 3, unsigned int, 1000);
    PULSES(4, 4, 4, unsigned int, 1000);
    PULSES(5, 5, 5, unsigned int, 1000);
    PULSES(6, 6, 6, unsigned int, 1000);
    PULSES(7, 7, 7, unsigned int, 1000);
    PULSES(8, 8, 8, unsigned int, 1000);
    PULSES(9, 9, 9, unsigned int, 1000);
    PULSES(12, 1, 2, unsigned long, 280000);
    PULSES(34, 3, 4, unsigned long, 280000);
    PULSES(56, 5, 6, unsigned long, 280000);
    PULSES(78, 7, 8, unsigned long, 280000);
}

#define UART_MODE(format)                                                                          \
    (UART_EN & UART_IDLE_CON & UART_IrDA_DISABLE & UART_UEN_00 & UART_DIS_WAKE &                   \
     UART_DIS_LOOPBACK & UART_DIS_ABAUD & UART_UXRX_IDLE_ONE & UART_BRGH_SIXTEEN & UART_1STOPBIT & \
     format)
#define UART_STATUS                                                                                \
    (UART_INT_TX_EACH_CHAR & UART_IrDA_POL_INV_ZERO & UART_SYNC_BREAK_DISABLED & UART_TX_ENABLE &  \
     UART_INT_RX_CHAR & UART_ADR_DETECT_DIS)

static unsigned int words[4];
static char *const text = (char *)words;

/* Each port hears itself, on one pin. */
#define UART(n)                                                                                    \
    unit = n;                                                                                      \
    iPPSOutput(OUT_PIN_PPS_RP17, OUT_FN_PPS_U##n##TX);                                             \
    iPPSInput(IN_FN_PPS_U##n##RX, IN_PIN_PPS_RP17);                                                \
    ConfigIntUART##n(UART_RX_INT_EN & UART_RX_INT_PR2 & UART_TX_INT_EN & UART_TX_INT_PR6);         \
    STEP(1, IS_SET_UP(U##n##RX, 2) && IS_SET_UP(U##n##TX, 6));                                     \
    OpenUART##n(UART_MODE(UART_NO_PAR_8BIT), UART_STATUS, 3);                                      \
    putcUART##n(0x1A5);                                                                            \
    STEP(2, BusyUART##n() && !DataRdyUART##n());                                                   \
    __delay_us(50);                                                                                \
    STEP(3, !BusyUART##n() && DataRdyUART##n() && getcUART##n() == 0xA5);                          \
    putsUART##n((unsigned int *)"abc");                                                            \
    STEP(4, getsUART##n(5, words, 100) == 2 && memcmp(text, "abc", 3) == 0);                       \
    OpenUART##n(UART_MODE(UART_NO_PAR_9BIT), UART_STATUS, 3);                                      \
    putsUART##n((unsigned int[]){0x100, 0x1FF, 0});                                                \
    STEP(5, getsUART##n(2, words, 100) == 0 && words[0] == 0x100 && words[1] == 0x1FF);            \
    CloseUART##n();                                                                                \
    STEP(6, !U##n##MODEbits.UARTEN && IS_CLOSED(U##n##RX) && IS_CLOSED(U##n##TX))

static void uarts(void)
{
    mPORTFSetBits(IOPORT_BIT_5);
    OUT_PIN_PPS_RP22 = OUT_FN_PPS_NULL;
    UART(1);
    UART(2);
    UART(3);
    UART(4);
    PPSOutput(PPS_RP22, PPS_U1TX);
}

#define SPI_MODE(width)                                                                            \
    (ENABLE_SCK_PIN & ENABLE_SDO_PIN & width & SPI_SMP_OFF & SLAVE_ENABLE_OFF & MASTER_ENABLE_ON & \
     SEC_PRESCAL_2_1 & PRI_PRESCAL_4_1)
#define SPI_STATUS (SPI_ENABLE & SPI_IDLE_CON & SPI_RX_OVFLOW_CLR)

#define SPI(n)                                                                                     \
    unit = n;                                                                                      \
    PPSOutput(PPS_RP17, PPS_SDO##n);                                                               \
    PPSInput(PPS_SDI##n, PPS_RP17);                                                                \
    ConfigIntSPI##n(SPI_INT_EN & SPI_INT_PRI_1 & SPI_FAULT_INT_EN & SPI_FAULT_INT_PRI_3);          \
    STEP(1, IS_SET_UP(SPI##n, 1) && IS_SET_UP(SPF##n, 3));                                         \
    OpenSPI##n(SPI_MODE(SPI_MODE16_ON), FRAME_ENABLE_OFF &FIFO_BUFFER_DISABLE, SPI_STATUS);        \
    WriteSPI##n(0xBEEF);                                                                           \
    STEP(2, !DataRdySPI##n());                                                                     \
    __delay_us(10);                                                                                \
    STEP(3, DataRdySPI##n() && SPI##n##_Rx_Buf_Full && ReadSPI##n() == 0xBEEF);                    \
    OpenSPI##n(SPI_MODE(SPI_MODE8_ON), FRAME_ENABLE_OFF &FIFO_BUFFER_ENABLE, SPI_STATUS);          \
    putsSPI##n(3, (unsigned int *)"x\0z");                                                         \
    STEP(4, getsSPI##n(4, words, 20) == 1 && memcmp(text, "x\0z", 3) == 0);                        \
    CloseSPI##n();                                                                                 \
    STEP(5, !SPI##n##STATbits.SPIEN && IS_CLOSED(SPI##n) && IS_CLOSED(SPF##n))

static void spis(void)
{
    SPI(1);
    SPI(2);
    SPI(3);
    PPSOutput(PPS_RP17, PPS_NULL);
}

/*
 * The test has a device on buses 1 and 2, and looks at what it heard. The emulator has no slave
 * mode, so the slave's calls only move bytes through the registers here.
 */
#define I2C(n, hasDevice)                                                                          \
    unit = n;                                                                                      \
    ConfigIntI2C##n(MI2C_INT_ON & MI2C_INT_PRI_2 & SI2C_INT_ON & SI2C_INT_PRI_5);                  \
    STEP(1, IS_SET_UP(MI2C##n, 2) && IS_SET_UP(SI2C##n, 5) == (n != 3));                           \
    OpenI2C##n(I2C_ON, 37);                                                                        \
    StartI2C##n();                                                                                 \
    STEP(2, MasterWriteI2C##n(0xA0) == -1 && MasterputsI2C##n("a") == -3);                         \
    MasterWaitForIntrI2C##n();                                                                     \
    STEP(3, MasterWriteI2C##n(0xA0) == 0);                                                         \
    IdleI2C##n();                                                                                  \
    STEP(4, I2C##n##STATbits.ACKSTAT == !hasDevice && MasterputsI2C##n("ab") == 0);                \
    SlaveWriteI2C##n('c');                                                                         \
    IdleI2C##n();                                                                                  \
    STEP(5, SlaveputsI2C##n("d") == 0);                                                            \
    IdleI2C##n();                                                                                  \
    RestartI2C##n();                                                                               \
    IdleI2C##n();                                                                                  \
    MasterputcI2C##n(0xA1);                                                                        \
    IdleI2C##n();                                                                                  \
    STEP(6, MasterReadI2C##n() == (hasDevice ? 1 : 0xFF) && !DataRdyI2C##n());                     \
    AckI2C##n();                                                                                   \
    IdleI2C##n();                                                                                  \
    I2C##n##CONbits.RCEN = 1;                                                                      \
    STEP(7, SlaveReadI2C##n() == (hasDevice ? 2 : 0xFF));                                          \
    AckI2C##n();                                                                                   \
    IdleI2C##n();                                                                                  \
    I2C##n##CONbits.RCEN = 1;                                                                      \
    STEP(8, SlavegetsI2C##n(text, 100) == 1 && text[0] == (hasDevice ? 3 : -1));                   \
    AckI2C##n();                                                                                   \
    IdleI2C##n();                                                                                  \
    STEP(9, MastergetsI2C##n(2, text, 100) == 0 && text[1] == (hasDevice ? 5 : -1));               \
    STEP(10, I2C##n##CONbits.ACKDT &&MastergetsI2C##n(2, text, 0) == 2);                           \
    IdleI2C##n();                                                                                  \
    AckI2C##n();                                                                                   \
    STEP(11, DataRdyI2C##n() && !I2C##n##CONbits.ACKDT);                                           \
    IdleI2C##n();                                                                                  \
    SlaveReadI2C##n();                                                                             \
    MasterReadI2C##n();                                                                            \
    NotAckI2C##n();                                                                                \
    IdleI2C##n();                                                                                  \
    StopI2C##n();                                                                                  \
    IdleI2C##n();                                                                                  \
    _SI2C##n##IF = 1;                                                                              \
    SlaveWaitForIntrI2C##n();                                                                      \
    STEP(12, I2C##n##STATbits.P && !_SI2C##n##IF && SlaveputsI2C##n("late") == 4);                 \
    CloseI2C##n();                                                                                 \
    STEP(13, !I2C##n##CONbits.I2CEN && IS_CLOSED(MI2C##n) && IS_CLOSED(SI2C##n))

static void buses(void)
{
    mPORTFCloseBits(IOPORT_BIT_4 | IOPORT_BIT_5);
    I2C(1, 1);
    I2C(2, 1);
    I2C(3, 0);
}

/* The pin is high at first. INT0 cannot be remapped, and lies on RF6. */
#define EXTERNAL_INTERRUPT(n, pin)                                                                 \
    unit = n;                                                                                      \
    ConfigINT##n(INT_ENABLE & INT_PRI_3 & RISING_EDGE_INT);                                        \
    mPORTFToggleBits(pin);                                                                         \
    STEP(1, IS_SET_UP(INT##n, 3));                                                                 \
    mPORTFToggleBits(pin);                                                                         \
    STEP(2, _INT##n##IF);                                                                          \
    ConfigINT##n(INT_DISABLE & INT_PRI_3 & FALLING_EDGE_INT);                                      \
    mPORTFToggleBits(pin);                                                                         \
    STEP(3, _INT##n##IF && !_INT##n##IE);                                                          \
    mPORTFSetBits(pin);                                                                            \
    EnableINT##n;                                                                                  \
    CloseINT##n();                                                                                 \
    STEP(4, IS_CLOSED(INT##n))

static void ports(void)
{
    const unsigned int pins = IOPORT_BIT_5 | IOPORT_BIT_6;
    mPORTFOutputConfig(pins);
    mPORTFSetBits(pins);
    CHECK(mPORTFReadBit(pins) == pins && mPORTFReadConfigBit(pins) == 0);
    IN_FN_PPS_INT1 = IN_FN_PPS_INT2 = IN_FN_PPS_INT3 = IN_FN_PPS_INT4 = IN_PIN_PPS_RP17;
    EXTERNAL_INTERRUPT(0, IOPORT_BIT_6);
    EXTERNAL_INTERRUPT(1, IOPORT_BIT_5);
    EXTERNAL_INTERRUPT(2, IOPORT_BIT_5);
    EXTERNAL_INTERRUPT(3, IOPORT_BIT_5);
    EXTERNAL_INTERRUPT(4, IOPORT_BIT_5);

    EnablePullDownCN71;
    EnableCN71;
    ConfigIntCN(INT_ENABLE & INT_PRI_6);
    CHECK(IS_SET_UP(CN, 6) && !(mPORTFRead() & IOPORT_BIT_3));
    DisablePullDownCN71;
    EnablePullUpCN71;
    CHECK(_CNIF && (mPORTFRead() & IOPORT_BIT_3));
    CloseIntCN();
    CHECK(IS_CLOSED(CN));

    PPSLock;
    PPSOutput(PPS_RP17, PPS_OC1);
    CHECK(OUT_PIN_PPS_RP17 == OUT_FN_PPS_NULL);
    PPSUnLock;
}

#define ADC_MODE                                                                                   \
    (ADC_MODULE_ON & ADC_FORMAT_INTG & ADC_CLK_MANUAL & ADC_AUTO_SAMPLING_OFF & ADC_SAMP_ON)
#define ADC_INPUTS                                                                                 \
    (ADC_VREF_AVDD_AVSS & ADC_SCAN_OFF & ADC_INTR_EACH_CONV & ADC_ALT_BUF_OFF & ADC_ALT_INPUT_OFF)
#define ADC_TIMING (ADC_CONV_CLK_SYSTEM & ADC_CONV_CLK_4Tcy)

/* The test holds AN14 at a quarter of the supply. */
static void converter(void)
{
    SetChanADC10(ADC_CH0_POS_SAMPLEA_AN14 & ADC_CH0_NEG_SAMPLEA_VREFN);
    ConfigIntADC10(ADC_INT_ENABLE & ADC_INT_PRI_1);
    OpenADC10(ADC_MODE, ADC_INPUTS, ADC_TIMING, 0xBFFF, 1, 0x0012, 2);
    CHECK(IS_SET_UP(AD1, 1) && AD1PCFGH == 1 && AD1CSSL == 0x12 && AD1CSSH == 2);
    __delay_us(5);
    ConvertADC10();
    CHECK(BusyADC10());
    __delay_us(5);
    CHECK(!BusyADC10() && NEAR(ReadADC10(0), 256, 1));
    OpenADC10(ADC_MODE, ADC_INPUTS, ADC_TIMING, 0xFF0F, 0x0030);
    CHECK(AD1PCFGL == 0xFF0F && AD1CSSL == 0x30 && AD1CSSH == 0);
    CloseADC10();
    CHECK(!AD1CON1bits.ADON && IS_CLOSED(AD1));
}

static void calendar(void)
{
    const rtccTimeDate eve = {.f = {.year = 0x24,
                                    .mon = 2,
                                    .mday = 0x28,
                                    .wday = 3,
                                    .hour = 0x23,
                                    .min = 0x59,
                                    .sec = 0x59}};
    rtccTimeDate both;
    rtccTime time = {.f = {.hour = 0x24}};
    rtccDate date = {.f = {.year = 0x24, .mon = 0x0A, .mday = 1}};
    RtccInitClock();
    RtccSetCalibration(-3);
    CHECK(mRtccGetCalibration() == 0xFD && RtccWriteTimeDate(&eve, TRUE) && !mRtccIsWrEn());
    CHECK(!RtccWriteTime(&time, FALSE) && !RtccWriteDate(&date, FALSE));
    time.f.hour = 0;
    date = (rtccDate){.f = {.mon = 2, .mday = 0x29}};
    CHECK(RtccWriteAlrmTimeDate(&eve) && RtccWriteAlrmTime(&time) && RtccWriteAlrmDate(&date));
    mRtccAlrmEnable();
    RtccSetAlarmRpt(RTCC_RPT_YEAR, FALSE);
    RtccSetAlarmRptCount(2, TRUE);
    RtccSetChimeEnable(TRUE, FALSE);
    RtccWrOn();
    mRtccOn();
    CHECK(mRtccIsOn() && mRtccIsAlrmEnabled() && mRtccGetChimeEnable() && !_RTCIF);

    mRtccSetInt(1);
    mPWRMGNT_GotoSleepMode();
    CHECK(PwrMgnt_WakeupSource() == WAKEUP_SLEEP && PwrMgnt_WakeupSource() == WAKEUP_IDLE);
    CHECK(mRtccGetAlarmRpt() == RTCC_RPT_YEAR && mRtccGetAlarmRptCount() == 1);
    RtccReadTime(&time);
    RtccReadDate(&date);
    CHECK(time.l == 0 && date.l == 0x24022904);
    time.f.min = 0x30;
    date.f.year = 0x99;
    CHECK(RtccWriteTime(&time, TRUE) && RtccWriteDate(&date, TRUE) && mRtccIsOn());
    RtccReadTimeDate(&both);
    CHECK(both.f.year == 0x99 && both.f.mday == 0x29 && both.f.min == 0x30);
    RtccReadAlrmTimeDate(&both);
    RtccReadAlrmTime(&time);
    RtccReadAlrmDate(&date);
    CHECK(both.f.mday == 0x29 && time.l == 0 && date.f.mon == 2);
}

static void power(void)
{
    CHECK(PwrMgnt_ResetSource() == POWER_ON_Reset);
    RCON = 0;
    RCONbits.SWR = 1;
    CHECK(PwrMgnt_ResetSource() == SOFTWARE_Reset);
    mPWRMGNT_Clear_SWRbit();
    RCONbits.TRAPR = 1;
    CHECK(PwrMgnt_ResetSource() == TRAP_Reset);
    PwrMgnt_ClkDiv_Sel(PERI_CLK_RATIO_4 | FRC_POSTSCALER_SEL_8);
    CHECK(CLKDIVbits.DOZE == 2 && CLKDIVbits.RCDIV == 3);
    CHECK(!PwrMgnt_OscSel(OSCCONbits.COSC));
    EnableWDT(WDT_ENABLE);
    CHECK(RCONbits.SWDTEN && !WDT_TimeOut_Occourred());
    EnableWDT(WDT_DISABLE);
    CHECK(!RCONbits.SWDTEN);
}

int main(void)
{
    int index;
    mSET_CPU_IP(7);
    timers();
    pulses();
    uarts();
    spis();
    buses();
    ports();
    converter();
    calendar();
    power();
    for (index = 0; index < failureCount; index += 2)
        printf("line %d, step %d, unit %d\n", failures[index] % 1000, failures[index] / 1000,
               failures[index + 1]);
    printf("done");
    return 0;
}
