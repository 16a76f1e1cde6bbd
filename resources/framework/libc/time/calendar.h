#ifndef LIBC_CALENDAR_H
#define LIBC_CALENDAR_H

/* The year that tm_year counts from. */
#define BASE_YEAR 1900

static inline int days_in_year(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 366 : 365;
}

#endif
