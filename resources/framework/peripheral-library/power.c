/* PwrMgnt.h and wdt.h. */
#include "peripheral-library/shared.h"
#include "peripheral_24F/PwrMgnt.h"
#include "peripheral_24F/wdt.h"

#define OSCCON_OSWEN 0x01
/* About 40 ms at full speed, which is long enough for a crystal and the PLL to start. */
#define SWITCH_TURNS 30000u

RESET_SOURCE PwrMgnt_ResetSource(void)
{
    RCONBITS flags = RCONbits;
    /* In the order of RESET_SOURCE. A trap is the cause that is left. */
    const bool causes[] = {flags.POR,  flags.BOR, flags.WDTO,  flags.SWR,
                           flags.EXTR, flags.CM,  flags.IOPUWR};
    RESET_SOURCE source = POWER_ON_Reset;
    while (source < TRAP_Reset && !causes[source])
        source++;
    return source;
}

WAKEUP_SOURCE PwrMgnt_WakeupSource(void)
{
    if (!RCONbits.SLEEP)
        return WAKEUP_IDLE;
    RCONbits.SLEEP = 0;
    return WAKEUP_SLEEP;
}

void PwrMgnt_ClkDiv_Sel(UINT16 config)
{
    CLKDIV = config;
}

BOOL PwrMgnt_OscSel(UINT16 oscillator)
{
    if (OSCCONbits.CLKLOCK || OSCCONbits.COSC == oscillator)
        return FALSE;
    CpuLevel level = flyportMaskInterrupts();
    __builtin_write_OSCCONH(oscillator);
    __builtin_write_OSCCONL((uint8_t)OSCCON | OSCCON_OSWEN);
    flyportRestoreInterrupts(level);
    for (unsigned int turns = SWITCH_TURNS; OSCCONbits.OSWEN && flyportKeepWaiting(&turns);) {
    }
    return OSCCONbits.COSC == oscillator;
}

void EnableWDT(WDT_STATE state)
{
    RCONbits.SWDTEN = state != WDT_DISABLE;
}
