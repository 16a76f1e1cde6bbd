#include "../libc/platform.h"
#include "flyport/kernel.h"
#include "flyport/project.h"
#include "flyport/uart.h"

/* reset.s passes these numbers. */
typedef enum { TRAP_DEFAULT, TRAP_OSCILLATOR, TRAP_ADDRESS, TRAP_STACK, TRAP_MATH } FlyportTrap;

static const char *const trapNames[] = {
    [TRAP_DEFAULT] = "Default",       [TRAP_OSCILLATOR] = "Oscillator Fail",
    [TRAP_ADDRESS] = "Address Error", [TRAP_STACK] = "Stack Error",
    [TRAP_MATH] = "Math Error",
};

/* Not 0 once the program has aborted. A debugger reads it to tell that trap from a true one. */
volatile int flyportAbortStatus;

/* Setting a trap's flag raises that trap. The halt is for a project whose own handler returns. */
void __libc_abort(int status)
{
    flyportMaskInterrupts();
    flyportUartDrain(PROGRAMMER_UART);
    flyportAbortStatus = status;
    _MATHERR = 1;
    __libc_halt(status);
}

void flyportReportTrap(FlyportTrap trap)
{
    if (flyportAbortStatus != 0)
        __libc_halt(flyportAbortStatus);
    _dbgwrite("!!! ");
    _dbgwrite((char *)trapNames[trap]);
    _dbgwrite(" interrupt handler !!!\r\n");
    if (trap == TRAP_STACK && flyportCurrentTaskName != NULL) {
        _dbgwrite("Task ");
        _dbgwrite((char *)flyportCurrentTaskName);
        _dbgwrite(" overran its stack\r\n");
    }
    flyportUartDrain(PROGRAMMER_UART);
    Reset();
}
