/* ASCII. Any other value, such as a negative `char`, belongs to no class. */
#include <ctype.h>

#define CASE_BIT ('a' - 'A')

static int is_between(int character, char first, char last)
{
    return (unsigned)character - first <= (unsigned)(last - first);
}

int isdigit(int character)
{
    return is_between(character, '0', '9');
}

int islower(int character)
{
    return is_between(character, 'a', 'z');
}

int isupper(int character)
{
    return is_between(character, 'A', 'Z');
}

int isalpha(int character)
{
    return islower(character | CASE_BIT);
}

int isalnum(int character)
{
    return isalpha(character) || isdigit(character);
}

int isxdigit(int character)
{
    return isdigit(character) || is_between(character | CASE_BIT, 'a', 'f');
}

int isblank(int character)
{
    return character == ' ' || character == '\t';
}

int isspace(int character)
{
    return character == ' ' || is_between(character, '\t', '\r');
}

int iscntrl(int character)
{
    return is_between(character, 0, 0x1F) || character == 0x7F;
}

int isprint(int character)
{
    return is_between(character, ' ', '~');
}

int isgraph(int character)
{
    return is_between(character, '!', '~');
}

int ispunct(int character)
{
    return isgraph(character) && !isalnum(character);
}

int tolower(int character)
{
    return isupper(character) ? character + CASE_BIT : character;
}

int toupper(int character)
{
    return islower(character) ? character - CASE_BIT : character;
}
