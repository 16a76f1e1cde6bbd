#ifndef _SETJMP_H
#define _SETJMP_H

/** A place for longjmp to go back to: W8 to W15 and the return address. */
typedef unsigned int jmp_buf[10];

/** Marks a place for longjmp. Gives 0, and later the value that longjmp passes. */
int setjmp(jmp_buf _place) __attribute__((__returns_twice__));
/** Goes back to a setjmp of the same task, in a function that has not yet returned. */
void longjmp(jmp_buf _place, int _value) __attribute__((__noreturn__));

#endif
