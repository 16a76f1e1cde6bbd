#ifndef _WCTYPE_H
#define _WCTYPE_H

#include <wchar.h>

typedef int (*wctype_t)(int);
typedef int (*wctrans_t)(int);

/** As isalnum, for a wide character. */
int iswalnum(wint_t _c);
/** As isalpha, for a wide character. */
int iswalpha(wint_t _c);
/** As isblank, for a wide character. */
int iswblank(wint_t _c);
/** As iscntrl, for a wide character. */
int iswcntrl(wint_t _c);
/** As isdigit, for a wide character. */
int iswdigit(wint_t _c);
/** As isgraph, for a wide character. */
int iswgraph(wint_t _c);
/** As islower, for a wide character. */
int iswlower(wint_t _c);
/** As isprint, for a wide character. */
int iswprint(wint_t _c);
/** As ispunct, for a wide character. */
int iswpunct(wint_t _c);
/** As isspace, for a wide character. */
int iswspace(wint_t _c);
/** As isupper, for a wide character. */
int iswupper(wint_t _c);
/** As isxdigit, for a wide character. */
int iswxdigit(wint_t _c);
/** As tolower, for a wide character. */
wint_t towlower(wint_t _c);
/** As toupper, for a wide character. */
wint_t towupper(wint_t _c);

/** The class with a name such as `"digit"`, for iswctype, or 0 if there is none. */
wctype_t wctype(const char *_name);
/** Whether `_c` is in a class from wctype. */
int iswctype(wint_t _c, wctype_t _class);
/** The mapping `"tolower"` or `"toupper"`, for towctrans, or 0 for another name. */
wctrans_t wctrans(const char *_name);
/** Maps `_c` by a mapping from wctrans. */
wint_t towctrans(wint_t _c, wctrans_t _mapping);

#endif
