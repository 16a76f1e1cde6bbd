/* Only ASCII characters have a class, and the functions of ctype.h take any `int`. */
#include <c17/wctype.h>
#include <ctype.h>
#include <string.h>

#define WIDE_FORM(wide, narrow)                                                                    \
    int wide(wint_t c)                                                                             \
    {                                                                                              \
        return narrow(c);                                                                          \
    }
WIDE_FORM(iswalnum, isalnum)
WIDE_FORM(iswalpha, isalpha)
WIDE_FORM(iswblank, isblank)
WIDE_FORM(iswcntrl, iscntrl)
WIDE_FORM(iswdigit, isdigit)
WIDE_FORM(iswgraph, isgraph)
WIDE_FORM(iswlower, islower)
WIDE_FORM(iswprint, isprint)
WIDE_FORM(iswpunct, ispunct)
WIDE_FORM(iswspace, isspace)
WIDE_FORM(iswupper, isupper)
WIDE_FORM(iswxdigit, isxdigit)
WIDE_FORM(towlower, tolower)
WIDE_FORM(towupper, toupper)

static const struct {
    const char *name;
    wctype_t test;
} classes[] = {
    {"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank}, {"cntrl", iscntrl},
    {"digit", isdigit}, {"graph", isgraph}, {"lower", islower}, {"print", isprint},
    {"punct", ispunct}, {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit},
};

wctype_t wctype(const char *name)
{
    for (size_t at = 0; at < sizeof classes / sizeof *classes; at++) {
        if (strcmp(name, classes[at].name) == 0)
            return classes[at].test;
    }
    return NULL;
}

int iswctype(wint_t c, wctype_t class)
{
    return class && class(c);
}

wctrans_t wctrans(const char *name)
{
    return strcmp(name, "tolower") == 0 ? tolower : strcmp(name, "toupper") == 0 ? toupper : NULL;
}

wint_t towctrans(wint_t c, wctrans_t mapping)
{
    return mapping ? mapping(c) : c;
}
