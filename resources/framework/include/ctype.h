#ifndef _CTYPE_H
#define _CTYPE_H

/** Whether `_c` is an ASCII letter or digit. */
int isalnum(int _c);
/** Whether `_c` is an ASCII letter. */
int isalpha(int _c);
/** Whether `_c` is a space or a tab. */
int isblank(int _c);
/** Whether `_c` is a control character: 0 to 31, or 127. */
int iscntrl(int _c);
/** Whether `_c` is `0` to `9`. */
int isdigit(int _c);
/** Whether `_c` is printable ASCII other than a space. */
int isgraph(int _c);
/** Whether `_c` is `a` to `z`. */
int islower(int _c);
/** Whether `_c` is printable ASCII: 32 to 126. */
int isprint(int _c);
/** Whether `_c` is printable ASCII other than a space, a letter or a digit. */
int ispunct(int _c);
/** Whether `_c` is a space, `\t`, `\n`, `\v`, `\f` or `\r`. */
int isspace(int _c);
/** Whether `_c` is `A` to `Z`. */
int isupper(int _c);
/** Whether `_c` is a hexadecimal digit, in either case. */
int isxdigit(int _c);
/** Turns `A` to `Z` into lower case, and gives anything else back. */
int tolower(int _c);
/** Turns `a` to `z` into upper case, and gives anything else back. */
int toupper(int _c);

#endif
