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

int printf(const char *, ...) __PRINTS(1, 2);
int fprintf(FILE *, const char *, ...) __PRINTS(2, 3);
int sprintf(char *, const char *, ...) __PRINTS(2, 3);
int snprintf(char *, size_t, const char *, ...) __PRINTS(3, 4);
int vprintf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);

int scanf(const char *, ...) __SCANS(1, 2);
int fscanf(FILE *, const char *, ...) __SCANS(2, 3);
int sscanf(const char *, const char *, ...) __SCANS(2, 3);
int vscanf(const char *, __builtin_va_list);
int vfscanf(FILE *, const char *, __builtin_va_list);
int vsscanf(const char *, const char *, __builtin_va_list);

int fputc(int, FILE *);
int putc(int, FILE *);
int putchar(int);
int fputs(const char *, FILE *);
int puts(const char *);
size_t fwrite(const void *, size_t, size_t, FILE *);
void perror(const char *);

int fgetc(FILE *);
int getc(FILE *);
int getchar(void);
int ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
char *gets(char *);
size_t fread(void *, size_t, size_t, FILE *);

int fflush(FILE *);
void setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
int feof(FILE *);
int ferror(FILE *);
void clearerr(FILE *);

#endif
