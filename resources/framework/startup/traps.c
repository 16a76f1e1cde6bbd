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

void flyportReportTrap(FlyportTrap trap)
{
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
