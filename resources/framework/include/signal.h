#ifndef _SIGNAL_H
#define _SIGNAL_H

typedef int sig_atomic_t;

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))(-1))

#define SIGINT 2
#define SIGILL 4
#define SIGABRT 6
#define SIGFPE 8
#define SIGSEGV 11
#define SIGTERM 15

/**
 * Sets the handler for the next time that raise or abort gives a signal; the hardware gives none.
 */
void (*signal(int _number, void (*_handler)(int)))(int);
/** Runs a signal's handler. A signal that has none halts the board. */
int raise(int _number);

#endif
