#include "check.h"

struct Odd {
    char text[3];
};
struct Pair {
    int first, second;
};
struct Large {
    long values[300];
};
union Bytes {
    long whole;
    unsigned char part[4];
};

static const struct {
    const char *name;
    struct Pair pair;
} table[] = {{"one", {1, -1}}, {"two", {2, -2}}};

static struct Large large;

static NOINLINE struct Pair swapped(struct Pair pair)
{
    struct Pair result = {pair.second, pair.first};
    pair.first = 0;
    return result;
}

static NOINLINE struct Odd rotated(char before, struct Odd odd, int after)
{
    odd.text[0] = odd.text[2] + before;
    odd.text[2] = after;
    return odd;
}

static NOINLINE long spoil(struct Large copy, int index)
{
    long was = copy.values[index];
    copy.values[index] = 0;
    return was + HIDE(&copy)->values[299];
}

static void run(void)
{
    struct Pair pair = table[HIDE(1)].pair;
    struct Pair other = HIDE(&swapped)(pair);
    struct Odd odds[2] = {{"abc"}, {"def"}};
    union Bytes bytes = {HIDE(0x11223344L)};
    CHECK(other.first == -2 && other.second == 2 && pair.first == 2);
    CHECK(table[HIDE(1)].name[1] == 'w');
    odds[0] = HIDE(&rotated)(1, odds[HIDE(1)], 'z');
    CHECK(odds[0].text[0] == 'g' && odds[0].text[2] == 'z' && odds[1].text[0] == 'd');
    CHECK(bytes.part[0] == 0x44 && bytes.part[3] == 0x11);
    large.values[7] = 70000;
    large.values[299] = 5;
    CHECK(HIDE(&spoil)(large, 7) == 70005 && large.values[7] == 70000);
}
