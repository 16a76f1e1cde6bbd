#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include "libc/stdlib/input.h"
#include "conversion.h"

/* The "]" that closes a set, or the end of the format. One that comes first is a member. */
static const char *end_of_set(const char *set)
{
    if (*set == '^')
        set++;
    if (*set == ']')
        set++;
    while (*set && *set != ']')
        set++;
    return set;
}

static bool is_in_set(const char *set, unsigned char character)
{
    const char *end = end_of_set(set);
    bool inverted = *set == '^';
    for (set += inverted; set < end; set++) {
        unsigned char low = *set;
        if (set[1] == '-' && set + 2 < end)
            set += 2;
        if (character >= low && character <= (unsigned char)*set)
            return !inverted;
    }
    return inverted;
}

/* %c, %s and %[. `set` is what follows the conversion's letter; `target` may be null. */
static bool scan_text(struct Input *input, char conversion, const char *set, bool wide,
                      char *target)
{
    size_t start = input->count;
    for (int character; (character = __peek(input)) != EOF; __advance(input)) {
        if (conversion == 's' ? isspace(character)
                              : conversion == '[' && !is_in_set(set, character))
            break;
        if (target) {
            *target++ = character;
            if (wide)
                *target++ = 0;
        }
    }
    if (input->count == start)
        return false;
    if (target && conversion != 'c')
        memset(target, 0, wide ? sizeof(wchar_t) : 1);
    return true;
}

/* The numeric conversions and %n. */
static bool scan_number(struct Input *input, char conversion, unsigned size, void *target)
{
    uint16_t words[4] = {input->count};
    bool found = conversion == 'n';
    if (base_of(conversion)) {
        /* Read at full width and then cut, so that "40000" fills an int as users expect. */
        unsigned base = conversion == 'i' ? 0 : base_of(conversion);
        bool is_signed = conversion == 'd' || conversion == 'i';
        found = __scan_integer(input, base, is_signed, words, 4);
    } else if (is_float_conversion(conversion)) {
        size = float_size(size);
        found = __scan_float(input, words, size / 2);
    }
    if (found && target)
        memcpy(target, words, size);
    return found;
}

static int scan(struct Input *input, const char *format, va_list arguments)
{
    int stored = 0;
    bool converted = false;
    while (*format) {
        input->limit = SIZE_MAX;
        int expected = (unsigned char)*format++;
        if (isspace(expected)) {
            __skip_spaces(input);
            continue;
        }
        if (expected != '%' || *format == '%') {
            if (expected == '%') {
                format++;
                __skip_spaces(input);
            }
            if (__peek(input) != expected)
                return __peek(input) == EOF && !converted ? EOF : stored;
            __advance(input);
            continue;
        }

        bool wanted = *format != '*';
        format += !wanted;
        size_t width = read_count(&format);
        unsigned size = read_size(&format);
        char conversion = tolower((unsigned char)*format++);
        if (!conversion)
            break;
        void *target = wanted ? va_arg(arguments, void *) : NULL;
        if (conversion == 'n') {
            scan_number(input, conversion, size, target);
            continue;
        }

        if (conversion != 'c' && conversion != '[')
            __skip_spaces(input);
        if (__peek(input) == EOF)
            return converted ? stored : EOF;
        if (width == 0 && conversion == 'c')
            width = 1;
        if (width > 0)
            input->limit = input->count + width;
        bool is_text = conversion == 'c' || conversion == 's' || conversion == '[';
        if (is_text ? !scan_text(input, conversion, format, size == sizeof(long), target)
                    : !scan_number(input, conversion, size, target))
            break;
        if (conversion == '[') {
            format = end_of_set(format);
            format += *format != '\0';
        }
        converted = true;
        stored += wanted;
    }
    return stored;
}

static int read_stdin(bool take)
{
    int character = getchar();
    return take ? character : ungetc(character, stdin);
}

int vsscanf(const char *text, const char *format, va_list arguments)
{
    struct Input input = string_input(text);
    return scan(&input, format, arguments);
}

int vscanf(const char *format, va_list arguments)
{
    struct Input input = {.stream = read_stdin};
    return scan(&input, format, arguments);
}

int vfscanf(FILE *stream, const char *format, va_list arguments)
{
    return stream == stdin ? vscanf(format, arguments) : EOF;
}

int sscanf(const char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vsscanf(text, format, arguments);
    va_end(arguments);
    return count;
}

int scanf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vscanf(format, arguments);
    va_end(arguments);
    return count;
}

int fscanf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vfscanf(stream, format, arguments);
    va_end(arguments);
    return count;
}
