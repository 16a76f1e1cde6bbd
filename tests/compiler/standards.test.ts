/** `build.standard`: today's C in both settings, and C30's meaning where a project has no setting. */
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/firmware.ts';
import { messagesOf } from './messages.ts';

const TODAYS_C = `#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>
#include "GenericTypeDefs.h"
#include "lib/dos.h"

static_assert(sizeof(long) == 4, "long");
/* As FatFs has it. */
typedef uint16_t WORD;
typedef struct { int x, y; union { long all; char low; }; } Point;
int i = 100;

static inline int sum(int count, const int values[restrict static 1])
{
    int total = 0;
    for (int i = 0; i < count; i++) total += values[i];
    for (int i = 0;; i++) if (i == 3) break; else total += i;
    for (long i = 70000, j = 0; j < 1; j++) for (char i = 1; i < 2; i++) total += sizeof i;
    return total + i;
}

int main(void)
{
    Point point = {.y = 2, .all = 0x1234};
    int length = point.y + 1, squares[length];
    for (int i = 0; i < length; i++) squares[i] = i * i;
    bool found = 256;
    struct timespec now;
    struct tm date = {.tm_year = 70, .tm_mday = 2};
    printf("%d %d %d %d %d ", sum(length, squares), sum(2, (int[]){5, 6}), i, point.low, found);
    printf("%d %ld ", timespec_get(&now, TIME_UTC) + (int)now.tv_sec, timegm(&date));
    printf("%s %s %s %s", _Generic(i, int: "int", default: "?"), u8"text", __FILE__, header());
}
\x1a and what an editor left behind`;

const DIFFERENCES = {
  'main.c': `#include <stdio.h>
#include "twice.h"
#define QUOTED(x) #x
#define WIDE(x) x##LL
int main(void)
{
#ifdef __STDC_VERSION__
    printf("%ld ", __STDC_VERSION__);
#endif
    for (int i = 0; i < 1; i++) printf("%d %d ", (int)sizeof 4000000000, LIMIT > -1);
    printf("%s %d %d", QUOTED(4000000000), (int)sizeof WIDE(4000000000), twice(4));
}`,
  'twice.h': '#define LIMIT 3000000000L\nint twice(int);',
};

describe.each([undefined, 'c17'] as const)('with the standard %s', (standard) => {
  const settings = { build: { standard } };

  test('everything up to C17 has its standard meaning', async () => {
    const files = {
      'dos.s': '.equ done, 1\r\n\x1a',
      'lib/dos.h': 'static char *header(void) { return "\x1a" + 1, __FILE__; }\r\n\x1a',
    };
    const { output } = await runProgram(TODAYS_C, { settings, files });
    expect(output).toBe('109 115 100 52 1 1 86400 int text main.c lib/dos.h');
  });

  test('inline and large constants mean what they meant when the project was written', async () => {
    const { 'main.c': main, ...headers } = DIFFERENCES;
    const twice = 'inline int twice(int x) { return 2 * x; }';
    const files = standard
      ? { ...headers, 'twice.c': `${twice}\nextern inline int twice(int);`, 'other.c': twice }
      : { ...headers, 'twice.c': `int restrict = 2;\n${twice.replace('2', 'restrict')}` };
    const { output, board } = await runProgram(main, { settings, files });
    expect(output).toBe(`${standard ? '201710 8 1' : '4 0'} 4000000000 8 8`);
    expect(board.firmware.diagnostics).toEqual([]);
  });
});

test('a C17 inline function needs no other definition, and still polls', async () => {
  const source = `#include <stdio.h>
#include <xc.h>
int ticks;
void _ISR _T4Interrupt(void) { _T4IF = 0; ticks++; }
inline int wait(void) { int start = ticks; while (ticks < start + 2); return ticks - start; }
int (*volatile pointer)(void) = wait;
int main(void) { PR4 = 999; _T4IE = 1; T4CON = 0x8000; printf("%d", wait() + pointer()); }`;
  expect((await runProgram(source, { settings: { build: { standard: 'c17' } } })).output).toBe('4');
});

test("a loop's variable ends with the loop", async () => {
  const source = 'int main(void) {\n  for (int i = 0; i < 3; i++);\n  return i;\n}';
  expect(await messagesOf({ 'main.c': source })).toEqual([
    "main.c:3: error: use of undeclared identifier 'i'",
  ]);
});
