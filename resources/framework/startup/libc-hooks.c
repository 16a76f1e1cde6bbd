/* The C library's ties to the board. They work with or without the kernel running. */
#include "../libc/platform.h"
#include "flyport/cpu.h"
#include "flyport/kernel.h"
#include "flyport/project.h"
#include "flyport/tick.h"
#include "flyport/uart.h"
#include "libpic30.h"

#define CONSOLE_DEFAULT_BAUD 19200
#define INTERRUPT_ENABLE_REGISTERS 6

int __C30_UART = PROGRAMMER_UART;

/* For a debugger to read. */
volatile int flyportExitStatus;
volatile int flyportHalted;

/* If the port is off, the text goes to the programmer's line so that it is not lost. */
static int consolePort(void)
{
    return flyportUartIsOn(__C30_UART) ? __C30_UART : PROGRAMMER_UART;
}

static int openConsole(void)
{
    int port = consolePort();
    if (!flyportUartIsOn(port)) {
        flyportRouteProgrammerLine();
        UARTInit(PROGRAMMER_UART, flyportDebugBaud ? flyportDebugBaud : CONSOLE_DEFAULT_BAUD);
        UARTOn(PROGRAMMER_UART);
    }
    return port;
}

/* The token is the port to give back, or 0. */
int __libc_begin_output(void)
{
    int port = consolePort();
    return flyportUartBeginText(port) ? port : 0;
}

void __libc_end_output(int token)
{
    if (token != 0)
        flyportUartEndText(token);
}

void __libc_put_byte(char byte)
{
    UARTWriteCh(openConsole(), byte);
}

int __libc_get_byte(void)
{
    int port = openConsole();
    char byte;
    for (;;) {
        /* Masked, so that a byte arriving after the test still ends the Idle. */
        CpuLevel level = flyportMaskInterrupts();
        bool received = UARTRead(port, &byte, 1) != 0;
        if (!received && !flyportSchedulerStarted)
            Idle();
        flyportRestoreInterrupts(level);
        if (received)
            return (unsigned char)byte;
        if (flyportSchedulerStarted)
            flyportSleep(1);
    }
}

void __libc_halt(int status)
{
    flyportMaskInterrupts();
    for (int port = 1; port <= UART_COUNT; port++)
        flyportUartDrain(port);
    Register *enables = flyportRegisterArray(&IEC0);
    for (int index = 0; index < INTERRUPT_ENABLE_REGISTERS; index++)
        enables[index] = 0;
    RCONbits.SWDTEN = 0;
    flyportExitStatus = status;
    flyportHalted = 1;
    for (;;)
        Sleep();
}

void __libc_lock(void)
{
    vTaskSuspendAll();
}

void __libc_unlock(void)
{
    xTaskResumeAll();
}

unsigned long __libc_clock_ms(void)
{
    return flyportMilliseconds();
}
