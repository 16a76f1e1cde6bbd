#include <stdlib.h>

typedef int (*Comparison)(const void *, const void *);

static void swap(char *a, char *b, size_t size)
{
    for (; size > 0; size--) {
        char kept = *a;
        *a++ = *b;
        *b++ = kept;
    }
}

/* Shell's sort: no recursion, and quick enough for any array that fits in RAM. */
void qsort(void *items, size_t count, size_t size, Comparison compare)
{
    char *first = items;
    char *end = first + count * size;
    size_t gap = 1;
    while (gap < count / 3)
        gap = 3 * gap + 1;
    for (; gap > 0 && count > 1; gap /= 3) {
        size_t stride = gap * size;
        for (char *next = first + stride; next < end; next += size) {
            for (char *at = next; at >= first + stride && compare(at - stride, at) > 0;
                 at -= stride)
                swap(at - stride, at, size);
        }
    }
}

void *bsearch(const void *key, const void *items, size_t count, size_t size, Comparison compare)
{
    const char *first = items;
    while (count > 0) {
        const char *middle = first + count / 2 * size;
        int order = compare(key, middle);
        if (order == 0)
            return (void *)middle;
        if (order > 0) {
            first = middle + size;
            count--;
        }
        count /= 2;
    }
    return NULL;
}
