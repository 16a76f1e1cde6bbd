#ifndef _STDIO_H
#define _STDIO_H

#include <stddef.h>

/* There are no files: the three standard streams are the only ones, and are unbuffered. */
typedef struct __stream FILE;
typedef long fpos_t;

extern FILE __stdin, __stdout, __stderr;
#define stdin (&__stdin)
#define stdout (&__stdout)
#define stderr (&__stderr)

#define EOF (-1)
#define BUFSIZ 64
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

#define __PRINTS(text, first) __attribute__((__format__(__printf__, text, first)))
#define __SCANS(text, first) __attribute__((__format__(__scanf__, text, first)))

/**
 * Prints on the UART that `__C30_UART` names, 1 at first, and gives the length. `\n` is sent as it
 * is. `%d` takes 16 bits, so a `long` or a `DWORD` needs `%ld` or `%lu`. `%f` always works, and
 * `%b` is binary.
 */
int printf(const char *_format, ...) __PRINTS(1, 2);
/** As printf; `stdout` and `stderr` are the same UART. */
int fprintf(FILE *_stream, const char *_format, ...) __PRINTS(2, 3);
/**
 * Formats into `_text`, however long the result, and gives its length; snprintf is safer. `%d`
 * takes 16 bits, so a `long` or a `DWORD` needs `%ld` or `%lu`. `%f` always works, and `%b` is
 * binary.
 */
int sprintf(char *_text, const char *_format, ...) __PRINTS(2, 3);
/**
 * As sprintf, but stores at most `_room` bytes, the NUL included.
 * @return The length of the whole result: `_room` or more means that it was cut short.
 */
int snprintf(char *_text, size_t _room, const char *_format, ...) __PRINTS(3, 4);
/** As printf, with a `va_list`. */
int vprintf(const char *_format, __builtin_va_list _arguments);
/** As fprintf, with a `va_list`. */
int vfprintf(FILE *_stream, const char *_format, __builtin_va_list _arguments);
/** As sprintf, with a `va_list`. */
int vsprintf(char *_text, const char *_format, __builtin_va_list _arguments);
/** As snprintf, with a `va_list`. */
int vsnprintf(char *_text, size_t _room, const char *_format, __builtin_va_list _arguments);

/** As sscanf, but reads the UART that `__C30_UART` names, and waits for the text. */
int scanf(const char *_format, ...) __SCANS(1, 2);
/** As scanf. The stream must be `stdin`. */
int fscanf(FILE *_stream, const char *_format, ...) __SCANS(2, 3);
/**
 * Reads values out of `_text`. `%d` fills a 16-bit `int`, `%ld` a `long` and `%hhu` a `BYTE`.
 * @return How many were stored, or EOF if the text ended before the first.
 */
int sscanf(const char *_text, const char *_format, ...) __SCANS(2, 3);
/** As scanf, with a `va_list`. */
int vscanf(const char *_format, __builtin_va_list _arguments);
/** As fscanf, with a `va_list`. */
int vfscanf(FILE *_stream, const char *_format, __builtin_va_list _arguments);
/** As sscanf, with a `va_list`. */
int vsscanf(const char *_text, const char *_format, __builtin_va_list _arguments);

/** As putchar, for `stdout` or `stderr`. */
int fputc(int _c, FILE *_stream);
/** The same as fputc. */
int putc(int _c, FILE *_stream);
/** Sends one byte on printf's UART, and gives it back. */
int putchar(int _c);
/** Sends text on printf's UART, adding nothing. */
int fputs(const char *_text, FILE *_stream);
/** Sends text and then `\n`, without `\r`, on printf's UART. */
int puts(const char *_text);
/** Sends `_count` items of `_size` bytes on printf's UART, and gives how many. */
size_t fwrite(const void *_items, size_t _size, size_t _count, FILE *_stream);
/** Prints `_context`, a colon and the meaning of `errno`. */
void perror(const char *_context);

/** As getchar. The stream must be `stdin`. */
int fgetc(FILE *_stream);
/** The same as fgetc. */
int getc(FILE *_stream);
/** Waits for one byte from scanf's UART, while other tasks run. It is not echoed. */
int getchar(void);
/** Puts one byte back for the next read of `stdin`. */
int ungetc(int _c, FILE *_stream);
/**
 * Waits for a line from `stdin`, and stores at most `_room` - 1 bytes and a NUL. The line ends with
 * `\n`, which is kept; `\r` does not end it.
 */
char *fgets(char *_line, int _room, FILE *_stream);
/** Waits for a line from `stdin`, however long, and drops its `\n`; fgets is safer. */
char *gets(char *_line);
/** Waits for `_count` items of `_size` bytes from `stdin`, and gives how many came. */
size_t fread(void *_items, size_t _size, size_t _count, FILE *_stream);

/** Gives 0: the streams hold nothing back. */
int fflush(FILE *_stream);
/** Has no effect: the streams are always unbuffered. */
void setbuf(FILE *_stream, char *_buffer);
/** Succeeds, with 0, only for `_IONBF`. */
int setvbuf(FILE *_stream, char *_buffer, int _mode, size_t _size);
/** Whether a read has met the end of the input. A UART has none. */
int feof(FILE *_stream);
/** Whether `stdin` was written to, or another stream read. */
int ferror(FILE *_stream);
/** Forgets what feof and ferror would report. */
void clearerr(FILE *_stream);

#endif
