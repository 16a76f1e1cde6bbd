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
    _Static_assert(sizeof(long double) == 4 && DBL_MANT_DIG == 24 && sizeof(time_t) == 4, "");
    int main(void) {
        return printf("%" PRIu8 "%" PRId16 "%" PRIx32 "%" PRIu64, UINT8_C(1), INT16_C(2), UINT32_C(3), UINT64_C(4));
    }`;
    expect((await buildFirmware({ files: { 'main.c': source }, mode })).diagnostics).toEqual([]);
  },
);

test('a program may give its own meaning to names that C30 lacks', async () => {
  const { output } = await runProgram(`${INCLUDES}
    static char *strdup(char *text) { return text + 1; }
    int strsep(int value) { return value + 1; }
    void itoa(int value, char *text) { sprintf(text, "%d,x", value); }
    int index = 4, y1 = 2;
    int main(void) {
        char text[10];
        itoa(index * 100 + strsep(y1), text);
        printf("%s", strtok(strdup(text), ","));
        return 0;
    }`);
  expect(output).toBe('03');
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
