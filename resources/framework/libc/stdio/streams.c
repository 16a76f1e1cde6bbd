#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include "libc/platform.h"

struct __stream {
    unsigned char pushed_back;
    bool has_pushed_back, at_end, failed;
};

FILE __stdin, __stdout, __stderr;

static int wrong_direction(FILE *stream)
{
    stream->failed = true;
    errno = EBADF;
    return EOF;
}

int putchar(int character)
{
    __libc_put_byte(character);
    return (unsigned char)character;
}

int fputc(int character, FILE *stream)
{
    return stream == stdin ? wrong_direction(stream) : putchar(character);
}
int putc(int character, FILE *stream) __attribute__((alias("fputc")));

static void put_text(const char *text)
{
    while (*text)
        __libc_put_byte(*text++);
}

int fputs(const char *text, FILE *stream)
{
    if (stream == stdin)
        return wrong_direction(stream);
    int token = __libc_begin_output();
    put_text(text);
    __libc_end_output(token);
    return 0;
}

int puts(const char *text)
{
    int token = __libc_begin_output();
    put_text(text);
    __libc_put_byte('\n');
    __libc_end_output(token);
    return '\n';
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream)
{
    const char *bytes = items;
    size_t left = size * count;
    int token = __libc_begin_output();
    while (left > 0 && fputc(*bytes++, stream) != EOF)
        left--;
    __libc_end_output(token);
    return size > 0 && left == 0 ? count : 0;
}

void perror(const char *context)
{
    int token = __libc_begin_output();
    if (context && *context) {
        put_text(context);
        put_text(": ");
    }
    puts(strerror(errno));
    __libc_end_output(token);
}

int fgetc(FILE *stream)
{
    if (stream != stdin)
        return wrong_direction(stream);
    if (stream->has_pushed_back) {
        stream->has_pushed_back = false;
        return stream->pushed_back;
    }
    int byte = __libc_get_byte();
    if (byte >= 0)
        return byte;
    stream->at_end = true;
    return EOF;
}
int getc(FILE *stream) __attribute__((alias("fgetc")));

int getchar(void)
{
    return fgetc(stdin);
}

int ungetc(int character, FILE *stream)
{
    if (character == EOF || stream->has_pushed_back)
        return EOF;
    stream->has_pushed_back = true;
    stream->at_end = false;
    return stream->pushed_back = character;
}

char *fgets(char *line, int room, FILE *stream)
{
    if (room <= 0)
        return NULL;
    char *end = line;
    for (int character = 0; character != '\n' && --room > 0; *end++ = character) {
        character = fgetc(stream);
        if (character == EOF && end == line)
            return NULL;
        if (character == EOF)
            break;
    }
    *end = '\0';
    return line;
}

char *gets(char *line)
{
    char *end = line;
    int character;
    while ((character = getchar()) != EOF && character != '\n')
        *end++ = character;
    if (character == EOF && end == line)
        return NULL;
    *end = '\0';
    return line;
}

size_t fread(void *items, size_t size, size_t count, FILE *stream)
{
    char *bytes = items;
    for (size_t done = 0; done < size * count; done++) {
        int byte = fgetc(stream);
        if (byte == EOF)
            return done / size;
        bytes[done] = byte;
    }
    return size > 0 ? count : 0;
}

/* The streams hold nothing back, so there is nothing to flush and no buffer to choose. */
int fflush(FILE *stream)
{
    (void)stream;
    return 0;
}

int setvbuf(FILE *stream, char *buffer, int mode, size_t size)
{
    (void)stream, (void)buffer, (void)size;
    return mode == _IONBF ? 0 : EOF;
}

void setbuf(FILE *stream, char *buffer)
{
    (void)stream, (void)buffer;
}

int feof(FILE *stream)
{
    return stream->at_end;
}

int ferror(FILE *stream)
{
    return stream->failed;
}

void clearerr(FILE *stream)
{
    stream->at_end = stream->failed = false;
}
