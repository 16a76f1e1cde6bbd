import { expect, test } from 'vitest';
import { CONFIG_WORD_1 } from '../../shared/pic24/memory-map.ts';
import { buildFirmware, runProgram } from '../support/firmware.ts';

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
