import { expect, test } from 'vitest';
import { CONFIG_WORD_1 } from '../../shared/pic24/memory-map.ts';
import { buildFirmware, runProgram } from '../support/firmware.ts';
import { messagesOf } from './messages.ts';

test("nested functions share their parent's variables, and a program may take C99's names", async () => {
  const { output } = await runProgram(`#include <math.h>
#include <stdio.h>
#include <strings.h>

/* Names that C30's headers did not have. */
static int round(float value) { return (int)value + 100; }
int isnan(int value) { return value == 7; }
char log2 = 2, index = 3;
enum { trunc = 4 };

int total = 1000;

static int sum(int limit)
{
    int total = 0, i, squares[4];
    struct { int total; } other = {5};

    void add(int amount) { total += amount + other.total; }
    int factorial(int i)
    {
        return i < 2 ? 1 : i * factorial(i - 1);
    }
    void fill(void)
    {
        int i; /* Its own. { */
        for (i = 0; i < limit; i++)
            squares[i] = i * i;
        add(factorial(limit));
    }
    int twice(int value) { return 2 * value; }

    limit = 4;
    other.total = 1;
    for (i = 0; i < 2; i++)
        fill();
    return twice(total) + squares[3];
}

int main(void)
{
    printf("%d %d %d %d", sum(0), total, round(1.6) + isnan(7), log2 + index + trunc);
    return 0;
}
`);
  expect(output).toBe('109 1000 102 9');
});

test("a project's own function wins over the library's, which the library itself still uses", async () => {
  const own = `#include <stdio.h>
    int isdigit(int c) { return c == '.'; }
    int abs(int n) { return 42; }
    unsigned strlen(const char *text) { return 99; }
    int tolower(int c) { return 0; }
    double floor(double x) { return 7; }
    int copies;
    void *memcpy(void *to, const void *from, unsigned length) { copies++; return to; }
    int printf(const char *format, ...) { return fputs("own ", stdout); }`;
  const source = `#include <ctype.h>
    #include <math.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    extern int copies;
    int toupper(int c) { return '!'; }
    int main(void) {
      char text[4]; int number;
      printf("plain\\n");
      memcpy(text, "ab", 2);
      sscanf("12", "%d", &number);
      fprintf(stdout, "%d %d %u %d %d %c %d", isdigit('.'), abs(-1), strlen("a"), (int)floor(1.5), copies, toupper('a'), number);
    }`;
  const { output } = await runProgram(source, { files: { 'own.c': own } });
  expect(output).toBe('own 1 42 99 7 1 ! 12');
});

test("the framework's short macros may name a parameter, a member or a local", async () => {
  const source = `#include "taskFlyport.h"
    struct Lamp { int on; };
    static void show(int in, void (*out)(int)) { out(in); }
    static void print(int p1) { printf("%d ", p1); }
    int main(void) {
      struct Lamp lamp = {.on = on};
      int p2 = p5;
      show(lamp.on == ON, print);
      show(p2 + d1in, print);
    }`;
  expect((await runProgram(source)).output).toBe('1 10 ');
  const tested = `${source}\n#define LED p5\n#if LED == 5\n#endif`;
  expect(await messagesOf({ 'main.c': tested })).toEqual([
    expect.stringMatching(/^main.c:12: error: #if cannot test 'p5'/),
  ]);
});

test('a local array may be overrun by a few bytes', async () => {
  const { output } = await runProgram(`#include <stdio.h>
    #include <string.h>
    int reading = -1000;
    int main(void) {
      char level[3], unit[2], line[24];
      strcpy(line, "level=");
      sprintf(level, "%d", reading);
      strcpy(unit, reading ? " mV" : "");
      printf("[%s]", strcat(strcat(line, level), unit));
    }`);
  expect(output).toBe('[level=-1000 mV]');
});

test('an error beside a nested function is reported alone', async () => {
  const source = 'int main(void) {\n  int n;\n  void f(void) { n++; }\n  return missing;\n}';
  const { diagnostics } = await buildFirmware({ files: { 'main.c': source } }).catch((e) => e);
  expect(diagnostics).toMatchObject([{ line: 4, message: expect.stringContaining('missing') }]);
});

test('_CONFIG1 sets a configuration word', async () => {
  const source = '#include <xc.h>\n_CONFIG1(JTAGEN_OFF & WDTPS_PS4)\nint main(void) { return 0; }';
  const { image } = await buildFirmware({ files: { 'main.c': source } });
  expect(image.words[CONFIG_WORD_1 / 2]).toBe(0x3ff2);
});
