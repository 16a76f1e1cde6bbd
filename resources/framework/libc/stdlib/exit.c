/* The ways in which a program ends. */
#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include "libc/platform.h"

#define MAX_EXIT_HANDLERS 32
/* As a shell reports it. */
#define SIGNALLED_STATUS(number) (128 + (number))

typedef void (*SignalHandler)(int);

/* Reached through pointers, so that a program that registers no handler pays for no table. */
static void (*volatile run_exit_handlers)(void);
static SignalHandler *volatile active_signal_handlers;

static void (*exit_handlers[MAX_EXIT_HANDLERS])(void);
static int exit_handler_count;
static SignalHandler signal_handlers[SIGTERM + 1];

/* The text of the assertion that has failed, for a debugger to read. */
const char *volatile flyportFailedAssertion;

static void run_newest_first(void)
{
    while (exit_handler_count > 0)
        exit_handlers[--exit_handler_count]();
}

int atexit(void (*handler)(void))
{
    if (exit_handler_count == MAX_EXIT_HANDLERS)
        return -1;
    exit_handlers[exit_handler_count++] = handler;
    run_exit_handlers = run_newest_first;
    return 0;
}

void exit(int status)
{
    if (run_exit_handlers)
        run_exit_handlers();
    __libc_halt(status);
}

void _Exit(int status)
{
    __libc_halt(status);
}

SignalHandler signal(int number, SignalHandler handler)
{
    if (number < 1 || number > SIGTERM) {
        errno = EINVAL;
        return SIG_ERR;
    }
    active_signal_handlers = signal_handlers;
    SignalHandler previous = signal_handlers[number];
    signal_handlers[number] = handler;
    return previous;
}

int raise(int number)
{
    if (number < 1 || number > SIGTERM)
        return -1;
    SignalHandler handler = active_signal_handlers ? active_signal_handlers[number] : SIG_DFL;
    if (handler == SIG_DFL && number == SIGABRT)
        __libc_abort(SIGNALLED_STATUS(number));
    if (handler == SIG_DFL)
        __libc_halt(SIGNALLED_STATUS(number));
    if (handler != SIG_IGN) {
        active_signal_handlers[number] = SIG_DFL;
        handler(number);
    }
    return 0;
}

void abort(void)
{
    raise(SIGABRT);
    __libc_abort(SIGNALLED_STATUS(SIGABRT));
}

static void put_decimal(unsigned value)
{
    if (value >= 10)
        put_decimal(value / 10);
    putchar('0' + value % 10);
}

/* Does without printf, which is large and needs more stack than a failing task may have. */
void __assert_failed(const char *condition, const char *file, int line)
{
    int token = __libc_begin_output();
    fputs(file, stderr);
    putchar(':');
    put_decimal(line);
    fputs(": assertion failed: ", stderr);
    fputs(condition, stderr);
    fputs("\r\n", stderr);
    __libc_end_output(token);
    flyportFailedAssertion = condition;
    abort();
}
