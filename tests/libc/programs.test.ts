import { expect, test } from 'vitest';
import { buildFirmware, runProgram, startBoard } from '../support/firmware.ts';
import { HEADERS } from './library.ts';

const INCLUDES = HEADERS.map((name) => `#include <${name}.h>`).join('\n');

test.each(['user', 'framework'] as const)(
  "the headers suit the target and the framework's macros (%s)",
  async (mode) => {
    const macros = 'on off in out toggle pressed released p1 i1 o1'.split(' ');
    const source = `${macros.map((name) => `#define ${name} 1`).join('\n')}
    ${INCLUDES}
    _Static_assert(sizeof(int16_t) == 2 && sizeof(uint32_t) == 4 && sizeof(intmax_t) == 8, "");
    _Static_assert(sizeof(UINT16_MAX) == 2 && sizeof(INT32_MIN) == 4 && SIZE_MAX == (size_t)-1, "");
    _Static_assert(INT_MAX == __INT_MAX__ && LONG_MAX == __LONG_MAX__ && CHAR_MIN == (char)128, "");
    _Static_assert(LDBL_MANT_DIG == 53 && DBL_MANT_DIG == 24 && sizeof(time_t) == 4, "");
    int main(void) {
        return printf("%" PRIu8 "%" PRId16 "%" PRIx32 "%" PRIu64, UINT8_C(1), INT16_C(2), UINT32_C(3), UINT64_C(4));
    }`;
    expect((await buildFirmware({ files: { 'main.c': source }, mode })).diagnostics).toEqual([]);
  },
);

test.each(['user', 'framework'] as const)('long double has 64 bits (%s)', async (mode) => {
  const source = `${INCLUDES}
    #include <stdarg.h>
    struct Sample { char tag; long double value; } samples[] = {{'a', 0.1L}, {'b', -1e300L}};
    static long double sum(int count, ...) {
        long double total = 0;
        va_list values;
        va_start(values, count);
        while (count--) total += va_arg(values, long double);
        va_end(values);
        return total;
    }
    int main(void) {
        volatile long double big = 16777216.0L, zero = 0, tiny = LDBL_TRUE_MIN, third = 1;
        volatile float single = 0.1f;
        volatile signed char small = -3;
        volatile unsigned long long huge = 18446744073709551615u;
        long double whole, nan = zero / zero;
        int power;
        third /= -small;
        printf("%d %d %ld\\n", (int)sizeof big, (int)sizeof samples, (long)(big + 1));
        printf("%.17Lg %.17Lg %.9g\\n", sum(2, samples[0].value, 0.2L), (long double)single, (float)third);
        printf("%.0Lf %llu %d %u\\n", (long double)huge, (unsigned long long)(big * big * 40000), (int)(third * -10), (unsigned)(big / 300));
        printf("%d%d%d%d%d%d ", big < big + 1, big >= nan, nan != nan, !(big > nan), !zero, islessgreater(big, nan));
        printf("%d%d%d%d%d%d\\n", isnan(nan), isinf(big / zero), isfinite(samples[1].value), isnormal(tiny), !!signbit(-zero), fpclassify(tiny) == FP_SUBNORMAL);
        printf("%Lg %Lg %Lg ", __builtin_fabsl(-third), __builtin_copysignl(big, -zero), __builtin_floorl(-third));
        printf("%.15Lg %.15Lg %Lg ", __builtin_powl(2, third), __builtin_sqrtl(third), __builtin_powil(big, small));
        printf("%Lg %Lg ", __builtin_frexpl(big, &power), __builtin_modfl(third + 2, &whole));
        printf("%d %Lg %Lg %Lg", power, whole, __builtin_fmodl(big, 7), __builtin_fmaxl(nan, third));
        return 0;
    }`;
  const { output } = await runProgram(source, { mode });
  expect(output.split('\n')).toEqual([
    '8 20 16777217',
    '0.30000000000000004 0.10000000149011612 0.333333343',
    '18446744073709551616 11258999068426240000 -3 55924',
    '101110 111011',
    '0.333333 -1.67772e+07 -1 1.25992104989487 0.577350269189626 2.11758e-22 0.5 0.333333 25 2 1 0.333333',
  ]);
});

test('a program may give its own meaning to names that C30 lacks', async () => {
  const source = `${INCLUDES}
    #include "stdalign.h"
    static char *strdup(char *text) { return text + 1; }
    int strsep(int value) { return value + 1; }
    void itoa(int value, char *text) { sprintf(text, "%d,x", value); }
    int index = 4, y1 = 2;
    enum { TIME_UTC = 5, max_align_t };
    struct timespec { char ticks; } erf = {7};
    int quick_exit(void) { return OWN_HEADER; }
    int main(void) {
        char text[10];
        itoa(index * 100 + strsep(y1), text);
        printf("%s %d%d%d", strtok(strdup(text), ","), max_align_t, erf.ticks, quick_exit());
        return 0;
    }`;
  const { output } = await runProgram(source, {
    files: { 'compat/stdalign.h': '#define OWN_HEADER 8' },
    settings: { build: { standard: 'c30' } },
  });
  expect(output).toBe('03 678');
});

test('the headers of C17', async () => {
  const names = 'fenv stdalign stdio stdlib stdnoreturn tgmath time uchar wctype'.split(' ');
  const source = `${names.map((name) => `#include <${name}.h>`).join('\n')}
    #include "taskFlyport.h"
    alignas(32) char buffer[3];
    static void skipped(void) { printf("skipped"); }
    static void last(void) { printf("last"); }
    static noreturn void leave(void) { quick_exit(4); }
    int main(void) {
        struct timespec now;
        mbstate_t state = {0};
        fenv_t environment;
        const char32_t *text = U"\\u00e9\\U0001F600";
        char32_t wide = -1;
        char16_t narrower;
        char byte;
        printf("%u %u %d\\n", (unsigned)buffer % 32, alignof(max_align_t), (int)sizeof u"ab");
        printf("%.15Lg %g %Lg %d%d%d\\n", sqrt(2.0L), sqrt(2), fma(2, 3.0f, 1.0L), (int)sizeof pow(2, 1.0L), (int)sizeof ldexp(1.0f, 2), (int)sizeof lround(1.0L));
        printf("%d%d%d%d ", iswalpha(L'a'), iswalpha(0x161), iswctype(L'7', wctype("xdigit")), !wctype("none"));
        printf("%lc%lc\\n", towupper(L'a'), towctrans(L'B', wctrans("tolower")));
        printf("%d %d %d ", (int)mbrtoc32(&wide, "\\xe9", 1, &state), (int)mbrtoc16(&narrower, "a", 0, &state), (int)c16rtomb(&byte, u'z', &state));
        printf("%d %c %lx %d\\n", wide == text[0], byte, text[1], (int)c32rtomb(&byte, text[1], &state));
        printf("%d%d%d", fegetround() == FE_TONEAREST, fesetround(FE_TONEAREST + 1), fetestexcept(FE_ALL_EXCEPT));
        printf("%d", feholdexcept(&environment));
        printf("%d%d\\n", feupdateenv(&environment), fesetenv(FE_DFL_ENV));
        while (clock() < 1250) continue;
        printf("%d ", timespec_get(&now, TIME_UTC));
        printf("%ld %ld\\n", now.tv_sec, now.tv_nsec / 10000000);
        atexit(skipped);
        at_quick_exit(last);
        leave();
    }`;
  const { output, status } = await runProgram(source, { settings: { build: { standard: 'c17' } } });
  expect(output.split('\n')).toEqual([
    '0 2 6',
    '1.4142135623731 1.41421 7 844',
    '1011 Ab',
    '1 -2 1 1 z 1f600 -1',
    '110000',
    '1 1 25',
    'last',
  ]);
  expect(status).toBe(4);
});

test('jumps, streams, wide text, signals and exit', async () => {
  const { output, status } = await runProgram(
    `${INCLUDES}
    static jmp_buf place;
    static void dive(int depth, int value) {
        volatile char frame[8] = {0};
        if (depth == 0) longjmp(place, value);
        dive(depth - 1 + frame[0], value);
    }
    static void first(void) { printf("first"); }
    static void second(void) { printf("second "); }
    static void caught(int number) { printf("signal %d\\n", number); }
    int main(void) {
        volatile int round = 0;
        volatile double zero = 0;
        char line[8];
        wchar_t wide[8];
        int value = setjmp(place);
        printf("jump %d\\n", value);
        if (round < 2) dive(5, 7 * round++);

        printf("[%s]", fgets(line, 4, stdin));
        ungetc('!', stdin);
        fprintf(stderr, "[%s]", fgets(line, sizeof line, stdin));
        printf("%d ", fputc('x', stdin));
        printf("%d\\n", ferror(stdin));

        if (!malloc(1)) perror("no heap");
        mbstowcs(wide, "ab", 8);
        printf("%ls %d ", wcscat(wide, L"c"), wcscmp(L"ab", L"abc"));
        printf("%s %s\\n", setlocale(LC_ALL, ""), localeconv()->decimal_point);
        printf("%d %d %d %d\\n", isnan(zero / zero), isinf(1 / zero), !!signbit(-zero), fpclassify(zero) == FP_ZERO);
        printf("%d %ld ", div(-7 + round, 2).rem, ldiv(100001L, round).quot);
        srand(1);
        printf("%d\\n", rand());
        while (time(NULL) < 1) continue;
        printf("%lu\\n", clock() / 10);

        signal(SIGINT, caught);
        raise(SIGINT);
        atexit(first);
        atexit(second);
        exit(3);
    }`,
    { input: 'abcde\n' },
  );
  expect(output.split('\n')).toEqual([
    'jump 0',
    'jump 1',
    'jump 7',
    '[abc][!de',
    ']-1 1',
    'no heap: Out of memory',
    'abc -1 C .',
    '1 1 1 1',
    '-1 50000 16838',
    '100',
    'signal 2',
    'second first',
  ]);
  expect(status).toBe(3);
});

test('a failed assertion names its place and aborts', async () => {
  const { board, trap } = await runProgram(
    `#include <assert.h>${'\n'.repeat(11)}int main(void) { assert(1 + 1 == 2); assert(1 > 2); }`,
    { allowTraps: true },
  );
  expect(trap?.report).toMatch(/^main\.c:12:\d+: error: assertion failed in main\(\): 1 > 2$/);
  board.runFor(50);
  expect(board.output).toMatch(/main\.c:12: assertion failed: 1 > 2\r\n$/);
  expect([board.hasHalted, board.readVariable('flyportExitStatus')]).toEqual([true, 134]);
});

test('tasks that interrupt each other can format, scan and allocate', async () => {
  const source = `#include "taskFlyport.h"
    #include <math.h>
    #include <stdio.h>
    #include <stdlib.h>
    int faults, rounds;
    static void check(float value) {
        char *text = malloc(24);
        float back = 0;
        sprintf(text, "%.9g", sqrt(value));
        sscanf(text, "%f", &back);
        if (back != sqrt(value)) faults++;
        free(text);
    }
    static void rival(void *unused) {
        for (;; vTaskDelay(1)) check(1e20 * ++rounds);
    }
    void FlyportTask() {
        int at;
        xTaskCreate(rival, (signed char *)"riv", 300, NULL, 3, NULL);
        for (at = 0; rounds < 50; at++) check(at / 7.0);
        printf("faults %d.", faults);
        for (;;) vTaskDelay(100);
    }`;
  const files = { 'taskFlyport.c': source, 'heap.s': '.section my_heap,heap\n.space 64' };
  const board = startBoard(await buildFirmware({ files }));
  board.runUntil('faults ');
  expect(board.runUntil('.')).toBe('0.');
});
