#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include "libc/platform.h"
#include "libc/runtime/arithmetic.h"
#include "libc/stdlib/words.h"
#include "conversion.h"
#include "output.h"

union Argument {
    uint16_t words[4];
    uint32_t long_value;
    uint64_t long_long_value;
};

void __put(struct Output *output, char character)
{
    output->count++;
    if (output->send) {
        output->send(character);
    } else if (output->room > 1) {
        output->room--;
        *output->text++ = character;
    }
}

void __put_cased(struct Output *output, char character)
{
    __put(output,
          output->flags & UPPER_CASE && character >= 'a' ? character - 'a' + 'A' : character);
}

static void pad(struct Output *output, char character)
{
    for (; output->width > 0; output->width--)
        __put(output, character);
}

void __begin_field(struct Output *output, char sign, char base_letter, int length)
{
    output->width -= length + (sign ? 1 : 0) + (base_letter ? 2 : 0);
    if (!(output->flags & (LEFT | ZEROS)))
        pad(output, ' ');
    if (sign)
        __put(output, sign);
    if (base_letter) {
        __put(output, '0');
        __put_cased(output, base_letter);
    }
    if (!(output->flags & LEFT))
        pad(output, '0');
}

/* Out of line, so that its digits are not on the stack while a float is printed. */
static __attribute__((noinline)) void put_integer(struct Output *output, char conversion,
                                                  uint16_t *words, int count)
{
    unsigned base = base_of(conversion);
    char sign = 0;
    if (conversion == 'd' || conversion == 'i') {
        sign = sign_character(output, words[count - 1] & 0x8000);
        if (sign == '-')
            negate_words(words, count);
    }

    uint8_t digit_pairs[32];
    int length = 0;
    for (; (count = used_words(words, count)) > 0; length++) {
        uint8_t digit = __divide_words(words, count, base);
        digit_pairs[length >> 1] = length & 1 ? digit_pairs[length >> 1] | digit << 4 : digit;
    }

    int shown = output->precision;
    if (shown < 0)
        shown = 1;
    else
        output->flags &= ~ZEROS;
    char base_letter = conversion == 'p' ? 'x' : 0;
    if (output->flags & ALTERNATE) {
        if (base == 8 && shown <= length)
            shown = length + 1;
        if ((conversion == 'x' || conversion == 'b') && length > 0)
            base_letter = conversion;
    }
    if (shown < length)
        shown = length;

    __begin_field(output, sign, base_letter, shown);
    while (shown-- > 0) {
        unsigned pair = shown < length ? digit_pairs[shown >> 1] : 0;
        __put_cased(output, digit_character(shown & 1 ? pair >> 4 : pair & 15));
    }
}

/* `step` is the size of a character. Of a wide one, the low byte is printed. */
static void put_text(struct Output *output, const char *text, int step, int length)
{
    output->flags &= ~ZEROS;
    __begin_field(output, 0, 0, length);
    for (; length > 0; length--, text += step)
        __put(output, *text);
}

static void put_string(struct Output *output, const char *text, int step)
{
    if (!text) {
        text = "(null)";
        step = 1;
    }
    int length = 0;
    for (const char *at = text; length != output->precision && (at[0] || at[step - 1]); at += step)
        length++;
    put_text(output, text, step, length);
}

static void read_layout(struct Output *output, const char **format, va_list *arguments)
{
    output->flags = 0;
    for (int at = 0; FLAG_CHARACTERS[at];) {
        if (**format == FLAG_CHARACTERS[at]) {
            output->flags |= 1 << at;
            ++*format;
            at = 0;
        } else {
            at++;
        }
    }

    output->precision = -1;
    for (int *number = &output->width;; number = &output->precision, ++*format) {
        if (**format == '*') {
            ++*format;
            *number = va_arg(*arguments, int);
        } else {
            *number = read_count(format);
        }
        if (**format != '.' || number == &output->precision)
            break;
    }
    if (output->width < 0) {
        output->width = -output->width;
        output->flags |= LEFT;
    }
}

static void convert(struct Output *output, char conversion, unsigned size, va_list *arguments)
{
    union Argument value = {{0}};
    char lower = conversion | ('a' - 'A');
    if (lower != conversion)
        output->flags |= UPPER_CASE;

    bool is_float = is_float_conversion(lower);
    if (is_float || base_of(lower)) {
        if (is_float)
            size = float_size(size);
        if (size == sizeof(long long))
            value.long_long_value = va_arg(*arguments, unsigned long long);
        else if (size == sizeof(long))
            value.long_value = va_arg(*arguments, unsigned long);
        else
            value.words[0] = va_arg(*arguments, unsigned);
        if (size == sizeof(char))
            value.words[0] =
                lower == 'd' || lower == 'i' ? (int8_t)value.words[0] : (uint8_t)value.words[0];
        if (is_float)
            __put_float(output, lower, value.words, size / 2);
        else
            put_integer(output, lower, value.words, (size + 1) / 2);
    } else if (conversion == 's') {
        put_string(output, va_arg(*arguments, char *), size == sizeof(long) ? sizeof(wchar_t) : 1);
    } else if (conversion == 'n') {
        value.words[0] = output->count;
        memcpy(va_arg(*arguments, void *), &value, size);
    } else {
        /* "%%", like any letter that is no conversion, stands for itself. */
        value.words[0] = conversion == 'c' ? va_arg(*arguments, int) : conversion;
        put_text(output, (const char *)&value, 1, 1);
    }
}

static int print(void (*send)(char), char *text, size_t room, const char *format, va_list arguments)
{
    struct Output output = {.send = send, .text = text, .room = room};
    while (*format) {
        char character = *format++;
        if (character != '%') {
            __put(&output, character);
            continue;
        }
        read_layout(&output, &format, &arguments);
        unsigned size = read_size(&format);
        if (!*format)
            break;
        convert(&output, *format++, size, &arguments);
        pad(&output, ' ');
    }
    if (room > 0)
        *output.text = '\0';
    return output.count;
}

int vsnprintf(char *text, size_t room, const char *format, va_list arguments)
{
    return print(NULL, text, room, format, arguments);
}

int vsprintf(char *text, const char *format, va_list arguments)
{
    return print(NULL, text, SIZE_MAX, format, arguments);
}

int vprintf(const char *format, va_list arguments)
{
    int token = __libc_begin_output();
    int count = print(__libc_put_byte, NULL, 0, format, arguments);
    __libc_end_output(token);
    return count;
}

int vfprintf(FILE *stream, const char *format, va_list arguments)
{
    return stream == stdin ? EOF : vprintf(format, arguments);
}

int snprintf(char *text, size_t room, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vsnprintf(text, room, format, arguments);
    va_end(arguments);
    return count;
}

int sprintf(char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vsprintf(text, format, arguments);
    va_end(arguments);
    return count;
}

int printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vprintf(format, arguments);
    va_end(arguments);
    return count;
}

int fprintf(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int count = vfprintf(stream, format, arguments);
    va_end(arguments);
    return count;
}
