/* A board has the "C" locale and an empty environment. */
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

char *getenv(const char *name)
{
    (void)name;
    return NULL;
}

char *setlocale(int category, const char *name)
{
    if (category < LC_ALL || category > LC_TIME)
        return NULL;
    return !name || !*name || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0 ? "C" : NULL;
}

struct lconv *localeconv(void)
{
    static const struct lconv conventions = {
        ".", "",       "",       "",       "",       "",       "",       "",       "",
        "",  CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
    };
    return (struct lconv *)&conventions;
}
