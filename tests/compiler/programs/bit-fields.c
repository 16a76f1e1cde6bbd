#include "check.h"

struct Fields {
    unsigned flag : 1;
    int small : 3;
    unsigned middle : 7;
    unsigned top : 5;
    unsigned long wide : 20;
};

struct __attribute__((packed)) Record {
    char tag;
    int word;
    long count;
    unsigned long long odd : 37;
};

static volatile struct Fields shared;
static struct Record records[3];

static NOINLINE long advance(struct Record *record)
{
    record->word -= 2;
    record->odd += 1ULL << 33;
    return record->count += 0x10001L;
}

static void run(void)
{
    int index;
    shared.flag = 1;
    shared.small = HIDE(-3);
    shared.middle = 100;
    shared.top = HIDE(63);
    shared.wide = 0xABCDEUL;
    CHECK(shared.flag == 1 && shared.small == -3 && shared.middle == 100 && shared.top == 31);
    CHECK(*(volatile unsigned *)&shared == (1u | 5u << 1 | 100u << 4 | 31u << 11));
    shared.middle += 30;
    shared.flag = 0;
    CHECK(shared.middle == 2 && shared.small == -3 && shared.wide == 0xABCDEUL && !shared.flag);

    /* Half of these fields lie at odd addresses, where a word access would trap. */
    CHECK(sizeof(struct Record) == 12);
    for (index = 0; index < 3; index++) {
        records[index].count = 0xFFFF;
        CHECK(advance(HIDE(&records[index])) == 0x20000L);
        CHECK(records[index].word == -2 && records[index].odd == 1ULL << 33);
    }
}
