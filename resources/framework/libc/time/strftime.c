#include <stdbool.h>
#include <time.h>
#include "calendar.h"

#define ABBREVIATED 3
#define WHOLE 9

struct Text {
    char *characters;
    size_t room, length;
};

static const char weekdays[][WHOLE + 1] = {
    "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
};

static const char months[][WHOLE + 1] = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December",
};

static void put(struct Text *text, char character)
{
    if (text->length < text->room)
        text->characters[text->length++] = character;
}

static void put_name(struct Text *text, const char *name, int limit)
{
    for (; *name && limit > 0; limit--)
        put(text, *name++);
}

static void put_number(struct Text *text, int value, int width, char padding)
{
    char digits[5];
    int length = 0;
    unsigned magnitude = value < 0 ? -(unsigned)value : (unsigned)value;
    do
        digits[length++] = '0' + magnitude % 10;
    while ((magnitude /= 10) != 0);
    if (value < 0)
        put(text, '-');
    for (; width > length; width--)
        put(text, padding);
    while (length > 0)
        put(text, digits[--length]);
}

static int days_since_monday(const struct tm *date)
{
    return (date->tm_wday + 6) % 7;
}

/* ISO 8601: a week belongs to the year of its Thursday. */
static int iso_week(const struct tm *date, int *year)
{
    int thursday = date->tm_yday - days_since_monday(date) + 3;
    if (thursday < 0)
        thursday += days_in_year(--*year);
    else if (thursday >= days_in_year(*year))
        thursday -= days_in_year((*year)++);
    return thursday / 7 + 1;
}

/* The format that a conversion stands for, if it is of that kind. */
static const char *expansion(char conversion)
{
    switch (conversion) {
    case 'c':
        return "%a %b %e %H:%M:%S %Y";
    case 'D':
    case 'x':
        return "%m/%d/%y";
    case 'F':
        return "%Y-%m-%d";
    case 'r':
        return "%I:%M:%S %p";
    case 'R':
        return "%H:%M";
    case 'T':
    case 'X':
        return "%H:%M:%S";
    case 'n':
        return "\n";
    case 't':
        return "\t";
    case 'z':
        return "+0000";
    case 'Z':
        return "UTC";
    default:
        return NULL;
    }
}

static bool put_word_field(struct Text *text, char conversion, const struct tm *date)
{
    const char *name;
    if (conversion == 'a' || conversion == 'A')
        name = (unsigned)date->tm_wday < 7 ? weekdays[date->tm_wday] : "???";
    else if (conversion == 'b' || conversion == 'B' || conversion == 'h')
        name = (unsigned)date->tm_mon < 12 ? months[date->tm_mon] : "???";
    else if (conversion == 'p')
        name = date->tm_hour < 12 ? "AM" : "PM";
    else
        return false;
    put_name(text, name, conversion >= 'a' ? ABBREVIATED : WHOLE);
    return true;
}

static bool put_number_field(struct Text *text, char conversion, const struct tm *date)
{
    int year = date->tm_year + BASE_YEAR;
    int week_year = year;
    int week = iso_week(date, &week_year);
    int value, width = 2;
    switch (conversion) {
    case 'C':
        value = year / 100;
        break;
    case 'd':
    case 'e':
        value = date->tm_mday;
        break;
    case 'g':
        value = week_year % 100;
        break;
    case 'G':
        value = week_year;
        break;
    case 'H':
        value = date->tm_hour;
        break;
    case 'I':
        value = (date->tm_hour + 11) % 12 + 1;
        break;
    case 'j':
        value = date->tm_yday + 1;
        width = 3;
        break;
    case 'm':
        value = date->tm_mon + 1;
        break;
    case 'M':
        value = date->tm_min;
        break;
    case 'S':
        value = date->tm_sec;
        break;
    case 'u':
        value = days_since_monday(date) + 1;
        width = 1;
        break;
    case 'U':
        value = (date->tm_yday + 7 - date->tm_wday) / 7;
        break;
    case 'V':
        value = week;
        break;
    case 'w':
        value = date->tm_wday;
        width = 1;
        break;
    case 'W':
        value = (date->tm_yday + 7 - days_since_monday(date)) / 7;
        break;
    case 'y':
        value = year % 100;
        break;
    case 'Y':
        value = year;
        break;
    default:
        return false;
    }
    put_number(text, value, width, conversion == 'e' ? ' ' : '0');
    return true;
}

static void put_formatted(struct Text *text, const char *format, const struct tm *date)
{
    for (; *format; format++) {
        if (*format != '%' || !format[1]) {
            put(text, *format);
            continue;
        }
        format++;
        if ((*format == 'E' || *format == 'O') && format[1])
            format++;
        const char *expanded = expansion(*format);
        if (expanded) {
            put_formatted(text, expanded, date);
        } else if (!put_word_field(text, *format, date) && !put_number_field(text, *format, date)) {
            if (*format != '%')
                put(text, '%');
            put(text, *format);
        }
    }
}

size_t strftime(char *characters, size_t room, const char *format, const struct tm *date)
{
    struct Text text = {characters, room, 0};
    put_formatted(&text, format, date);
    if (text.length < room) {
        characters[text.length] = '\0';
        return text.length;
    }
    if (room > 0)
        characters[room - 1] = '\0';
    return 0;
}

char *asctime(const struct tm *date)
{
    static char line[sizeof "Thu Jan  1 00:00:00 1970\n"];
    strftime(line, sizeof line, "%c\n", date);
    return line;
}

char *ctime(const time_t *moment)
{
    struct tm date;
    return asctime(gmtime_r(moment, &date));
}
