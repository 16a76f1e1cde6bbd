/* What the C library needs from the rest of the firmware. */
#ifndef LIBC_PLATFORM_H
#define LIBC_PLATFORM_H

/* Sends one byte of stdout or stderr. */
void __libc_put_byte(char byte);

/* Around the bytes of one call, to keep other tasks' output away. The end takes the begin's result.
 */
int __libc_begin_output(void);
void __libc_end_output(int token);

/* Waits for one byte of stdin; negative when there can be none. */
int __libc_get_byte(void);

void __libc_halt(int status) __attribute__((noreturn));
/* Halts too, but by way of a trap, so that a debugger stops there. */
void __libc_abort(int status) __attribute__((noreturn));

/* Keep other tasks out of the heap. The library never nests them. */
void __libc_lock(void);
void __libc_unlock(void);

unsigned long __libc_clock_ms(void);

#endif
