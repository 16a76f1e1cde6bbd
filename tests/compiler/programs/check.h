/* Each program prints the checks that fail, so a passing one prints only "done". */
#include <stdio.h>

#define CHECK(condition) ((condition) ? (void)0 : (void)printf("line %d fails\n", __LINE__))

/* The same value, which the optimiser cannot know, so that the generated code has to do the work.
 */
#define HIDE(value)                                                                                \
    __extension__({                                                                                \
        volatile __typeof__(value) hidden = (value);                                               \
        hidden;                                                                                    \
    })
#define NOINLINE __attribute__((noinline))

static void run(void);

int main(void)
{
    run();
    puts("done");
    return 0;
}
