/** What programs written for an unoptimised C30 build rely on. */
import { expect, test } from 'vitest';
import { disassemble } from '../../shared/pic24/disassembler.ts';
import { BuildError, buildFirmware, runProgram } from '../support/firmware.ts';

const HEAD = '#include <stdio.h>\n#include "p24FJ256GA106.h"\n';

async function errorsOf(source: string) {
  const error = await buildFirmware({ files: { 'main.c': source } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BuildError);
  return (error as BuildError).diagnostics.filter(({ severity }) => severity === 'error');
}

test('polls on plain variables end when an interrupt sets them', async () => {
  const { output } = await runProgram(`${HEAD}
    int flag; static struct { long count; } state; int *target;
    void __attribute__((interrupt, no_auto_psv)) _T4Interrupt(void) {
      _T4IF = 0; flag = 1; state.count++; if (target) *target = 1;
    }
    int main(void) {
      int local = 0;
      PR4 = 5000; _T4IE = 1; T4CON = 0x8000;
      flag = 0; while (!flag);
      while (state.count < 3) {}
      target = &local;
      again: if (!local) goto again;
      puts("through");
      return 0;
    }`);
  expect(output).toBe('through\n');
});

test('an empty loop takes 6 to 10 cycles a turn, as it did under C30', async () => {
  const { output } = await runProgram(`${HEAD}
    int main(void) {
      int i, j;
      T4CON = 0x8000;
      for (i = 0; i < 10; i++) for (j = 0; j < 100; j++);
      printf("%u", TMR4);
      return 0;
    }`);
  expect(Number(output)).toBeGreaterThan(6000);
  expect(Number(output)).toBeLessThan(10_000);
});

test('loose C builds, and what the standard leaves open does the plain thing', async () => {
  const { output, board } = await runProgram(`${HEAD}
    count, log, index;
    negated(int x) { return x / -1; } overflows(int x) { return x + 1 < x && negated(1 << 15) == 1 << 15; }
    void nothing(void) { return 0; }
    int main(void) {
      int unset, unsets[4], far = 20, *number = 0x3000; float f = 1; long *bits = &f;
      later('a', 2); hidden(); later('b', 3);
      *bits = 0x40000000L; *number = 0b101;
      if (unset == 7 || unsets[2] == 7 || (1 << far) == 7) count += 100; else count += 1000;
      printf("%d %d %d %d %d", count, overflows(32767), (int)f, *number, *(int *)0 * 0);
      return 0;
    }
    void later(char letter, int step) { count += step + (letter == 'b'); }
    static void hidden(void) { count += 10; }`);
  expect(output).toBe('1016 1 2 5 0');
  expect(board.firmware.diagnostics).toContainEqual({
    file: 'main.c',
    line: 9,
    column: 7,
    severity: 'warning',
    message: expect.stringContaining("'later' is called before it is declared on line 15"),
  });
});

test("a block's variables keep their values after the block, and for its next turn", async () => {
  const { output } = await runProgram(`${HEAD}#include <string.h>
    int on = 1;
    int main(void) {
      char *state, *unit; int turn;
      for (turn = 0; turn < 3; turn++) {
        int last, seen[20], unused[9000];
        if (turn) printf("%d %d ", last, seen[3]);
        last = turn + 5; seen[3] = turn + 7;
      }
      if (on) { char word[] = "on"; state = word; }
      { char line[16]; sprintf(line, "%d is %s,", 12345, state); fputs(line, stdout); }
      if (on) { char name[40]; strcpy(name, " volts"); unit = name; }
      puts(unit);
      return 0;
    }`);
  expect(output).toBe('5 7 6 8 12345 is on, volts\n');
});

test('a forgotten return gives the last call, and other habits work too', async () => {
  const { output } = await runProgram(`${HEAD}
    const int saved[2] __attribute__((space(psv), aligned(2))) = {-1, -1};
    long find(long n) { if (n % 7 == 0) return n; else find(n + 1); }
    int nine(int *unused) { return 9; }
    int tidy(int n) { int x __attribute__((cleanup(nine))) = n; if (x) return 1; return 2; }
    int main(void) {
      char line[30] = "";
      NVMCON = 0x4003; TBLPAG = __builtin_tblpage(saved);
      __builtin_tblwtl(__builtin_tbloffset(saved), 42); __builtin_write_NVM();
      sprintf(line, "%s%ld", line, find(99999));
      sprintf(line, "%s %d %d", line, tidy(TBLPAG + 1), saved[0]);
      puts(line);
    }`);
  expect(output).toBe('100002 1 42\n');
});

test('a shift that is too long gets one warning, which says what to write', async () => {
  const source = 'enum { MASK = (1 << 16) - 1 };\nint main(void) { return (1 << 20) - 2 - MASK; }';
  const { status, board } = await runProgram(source);
  expect(status).toBe(-1);
  expect(board.firmware.diagnostics).toMatchObject(
    [1, 2].map((line) => ({ line, severity: 'warning', message: expect.stringContaining('1L') })),
  );
});

test('a division by zero reaches the processor, however plain the zero', async () => {
  const source = 'int main(void) {\n  int zero = 0;\n  return 10 / zero;\n}';
  const { trap } = await runProgram(source, { allowTraps: true });
  expect(trap?.report).toMatch(/^main\.c:3:\d+: error: .*math/i);
});

test.each(['user', 'framework'] as const)(
  'a bit changes in one instruction in %s code',
  async (mode) => {
    const { image, debugInfo } = await buildFirmware({
      mode,
      files: {
        'main.c': `${HEAD}
        volatile unsigned char bytes[300]; volatile int *volatile pointer;
        __attribute__((noinline)) void change(int which) {
          if (which) IFS1bits.T4IF = 0; else IFS1bits.T5IF = 1;
          IFS0 &= ~0x0300; LATB ^= 0x0200; bytes[299] |= 4; *pointer &= ~0x8000;
          IFS1bits.U2RXIF = which;
        }
        int main(void) { change(PORTB); return bytes[pointer[0]] & 1 ? *pointer : 0; }`,
      },
    });
    const { address, flashBytes } = debugInfo.symbols.find(({ name }) => name === 'change')!;
    const mnemonics = Array.from({ length: flashBytes / 3 }, (_, index) => address + index * 2).map(
      (at) => disassemble(at, image.get(at), image.get(at + 2)).text,
    );
    const count = (pattern: RegExp) => mnemonics.filter((text) => pattern.test(text)).length;
    expect([count(/^bclr/), count(/^bset/), count(/^btg/)]).toEqual([2, 2, 1]);
    expect(count(/^mov\S* w\d+, ?(\[|0x)/i)).toBe(0);
  },
);

test.each([
  [
    'a nested function that is passed on',
    'int main(void) {\n  int n;\n  void f(void) { n++; }\n  void (*p)(void) = f;\n}',
    3,
    /inside another/,
  ],
  [
    'a late result that is no int',
    'int main(void) { return f(); }\nlong f(void) { return 1; }',
    2,
    /conflicting types/,
  ],
  ['bad inline assembly', 'int main(void) {\n  __asm__("jump w0");\n}', 2, /jump/],
  ['an interrupt by number', '\nvoid __attribute__((interrupt(irq(3)))) f(void) {}', 2, /irq\(3\)/],
  [
    'a very long vector',
    'typedef int V __attribute__((vector_size(512)));\nV f(V v) { return v; }',
    2,
    /vector/,
  ],
])('%s is refused at its line', async (_, source, line, message) => {
  expect((await errorsOf(source))[0]).toMatchObject({
    file: 'main.c',
    line,
    message: expect.stringMatching(message),
  });
});

test('a translated attribute leaves the columns of its line as they were', async () => {
  const source = 'void __attribute__((interrupt, auto_psv)) _T4Interrupt(void) { missing++; }';
  expect((await errorsOf(source))[0]).toMatchObject({
    line: 1,
    column: source.indexOf('missing') + 1,
  });
});
