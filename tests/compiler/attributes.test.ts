/** An attribute is honoured or reported, however it is written. */
import { expect, test } from 'vitest';
import { runProgram } from '../support/firmware.ts';
import { messagesOf } from './messages.ts';

const HEAD = `#include <stdio.h>
#include <string.h>
#include <xc.h>
#define ATTR(...) __attribute__((__VA_ARGS__))
#define FLASH space(prog)
`;
const lines = (...texts: string[]) => `${texts.join('\n')}\n`;
const matching = (line: number, text: RegExp) =>
  expect.stringMatching(new RegExp(`^main\\.c:${line}: .*${text.source}`));

async function expectOutput(source: string, files: Record<string, string>, expected: string) {
  const withHead = Object.entries(files).map(([path, text]) => [path, HEAD + text]);
  const { output, board } = await runProgram(HEAD + source, {
    files: Object.fromEntries(withHead),
  });
  expect(board.firmware.diagnostics).toEqual([]);
  expect(output).toBe(expected);
}

test('handlers work through macros, when static, and save what they are asked to', () =>
  expectOutput(
    `#define HANDLER __interrupt__, __no_auto_psv__
    int calls; long kept = 70000;
    static void ATTR(HANDLER) _T3Interrupt(void) { _T3IF = 0; calls++; }
    void ATTR(interrupt(save(TBLPAG, kept), auto_psv)) ATTR(shadow) _T4Interrupt(void);
    void _T4Interrupt(void) { _T4IF = 0; TBLPAG = 2; kept = 1; calls += 10; }
    int main(void) {
      TBLPAG = 1; _T3IE = _T4IE = 1; _T3IF = 1; _T4IF = 1; Nop(); Nop();
      printf("%d %d %ld", calls, TBLPAG, kept);
    }`,
    {},
    '11 1 70000',
  ));

test('a variable is reached wherever another file has put it', () =>
  expectOutput(
    `extern int far1 ATTR(far), far2; extern char far3; int far4;
    extern volatile unsigned ATTR(sfr(0x1000 + 0x2100)) alone;
    extern ATTR(address(0x3200)) int placed;
    const int ATTR(space(data)) inRam = 3;
    char ATTR(near) nearby[40] = "n", ATTR(aligned(64), unused) even[3];
    static const char ATTR(address(0x8800)) stamp[] = "1.0";
    int ATTR(aligned(256)) round256(void) { return 0; }
    int main(void) {
      far1++; far2 |= 2; far3 = 7; far4--; alone = 9; placed += 2;
      printf("%d %d %d %d %d %d ", far1, far2, far3, far4, *(int *)0x3100, placed);
      printf("%d %d %d", (unsigned)&inRam < 0x8000, (unsigned)nearby < 0x2000, (int)even % 64 + (int)round256 % 256);
      printf(" %c", *(__prog__ const char *)0x8802);
    }`,
    {
      'other.c': `int ATTR(far, address(0x3000)) far1 = 5, ATTR(address(0x3002)) far2 = 1;
        char far3 ATTR(address(0x3005)); int far4 ATTR(address(0x3006)) = 9;
        int placed ATTR(section("mine"), address(0x3200)) = 4;`,
    },
    '6 3 7 8 9 6 1 1 0 0',
  ));

test('small tables in flash are read like any constant, and by table reads too', () =>
  expectOutput(
    `typedef struct { char tag; long value; float scale; } Entry;
    const unsigned char ATTR(FLASH) bytes[] = {11, 22, 33, 44};
    static const Entry entries[2] ATTR(__space__(__prog__)) = {{'a', 70000, 1.5}, {'b', -5, 2.5}};
    const char ATTR(space(psv)) text[] = "psv", *const ATTR(FLASH) names[] = {"one", text};
    const char ATTR(address(0x9000)) fixed[8] = "abc";
    extern const int elsewhere[], single;
    static long valueOf(Entry entry) { return entry.value; }
    int main(void) {
      volatile int one = 1;
      const unsigned char *end = bytes + sizeof bytes;
      int sum = 0;
      for (const unsigned char *at = bytes; at < end; at++) sum += *at;
      Entry copy = entries[one];
      TBLPAG = __builtin_tblpage(bytes);
      printf("%d %d %x ", sum, bytes[one + 1], __builtin_tblrdl((unsigned)bytes));
      printf("%c %ld %.1f %s %s ", copy.tag, valueOf(entries[!one]), entries[one].scale, names[one], fixed);
      printf("%d %d %d %d", fixed[one], (int)strlen(text + one), elsewhere[one], single);
    }`,
    { 'other.c': 'const int ATTR(FLASH) elsewhere[] = {7, 8}, ATTR(FLASH) single = 9;' },
    '110 33 160b b 70000 2.5 psv abc 98 2 8 9',
  ));

const byteAt = (index: number) => (index * 7 + (index >> 8)) & 0xff;
const table = (length: number) => `{${Array.from({ length }, (_, index) => byteAt(index))}}`;

test('tables larger than the window are read by name and through __prog__ pointers', () =>
  expectOutput(
    `extern const unsigned char ATTR(FLASH) declared[];
    extern const unsigned char undeclared[][100];
    extern __prog__ const unsigned char qualified[40000];
    __psv__ const char word[] ATTR(space(psv)) = "psv";
    __prog__ const struct Pair { int first; long second; } pairs[] = {{1, 2}, {3, 70000}};
    __prog__ const unsigned char *const starts[] = {qualified, qualified + 39000u, NULL};
    static long sum(__prog__ const unsigned char *from, __prog__ const unsigned char *to) {
      long total = 0;
      while (from < to) total += *from++;
      return total;
    }
    static int at(__prog__ const unsigned char *start, unsigned index) { return start[index]; }
    int main(void) {
      volatile unsigned far = 39999; volatile int one = 1;
      unsigned char copy[3], inRam[2] = {5, 6};
      memcpy(copy, &declared[far - 2], 3);
      printf("%d %d %d %d ", declared[far], declared[35000u], undeclared[far / 200][99], copy[1]);
      printf("%d %d %d %ld ", qualified[far], at(qualified, far), starts[one][-one], sum(starts[one], qualified + 39002u));
      struct Pair pair = pairs[one];
      __psv__ const char *letter = word + one;
      printf("%ld %ld %c %s ", pair.second, pairs[one].second, *letter, (const char *)letter);
      printf("%d %d %d ", (int)sizeof letter, !starts[one + 1], at((__prog__ const unsigned char *)inRam, 1));
      printf("%d", *(__prog__ const unsigned char *)(__builtin_tbladdress(qualified) + far));
    }`,
    {
      'a.c': `const unsigned char ATTR(FLASH) declared[] = ${table(40000)};`,
      'b.c': `const unsigned char ATTR(FLASH) undeclared[200][100] = ${table(20000)};
        __prog__ const unsigned char qualified[] = ${table(40000)};`,
    },
    `${[39999, 35000, 19999, 39998, 39999, 39999, 38999].map(byteAt).join(' ')} ` +
      `${byteAt(39000) + byteAt(39001)} 70000 70000 s sv 4 1 6 ${byteAt(39999)}`,
  ));

test('a placed constant is read again after the program has rewritten it', () =>
  expectOutput(
    `#include <libpic30.h>
    const int ATTR(space(psv)) single = -1, ATTR(address(0x20000)) pair[2] = {-1, -1};
    int main(void) {
      _write_flash_word16(__builtin_tbladdress(&single), 5);
      _write_flash_word16(0x20002, 6);
      printf("%d %d %d", single, single == 5 ? 1 : 0, pair[1] == 6 ? pair[1] : 0);
    }`,
    {},
    '5 1 6',
  ));

test('an attribute that can have no effect gets a warning at its line', async () => {
  const source = lines(
    '#define ATTR(...) __attribute__((__VA_ARGS__))',
    'static int ATTR(persistent) volume = 0;',
    'int ATTR(noload) level = 7;',
    'typedef const char ATTR(space(prog)) Letter;',
    'int ATTR(space(eedata)) stored;',
    'int ATTR(section("mine")) grouped;',
    'const int ATTR(persistent, space(prog)) both = 1;',
    'int ATTR(reverse(64)) reversed;',
    'extern int ATTR(persistent) elsewhere;',
    'void ATTR(interrupt) onTimer(void) {}',
    'void _T3Interrupt(void) {}',
    'static void _T2Interrupt(void) {}',
    'int main(void) { int ATTR(address(0x3000)) local = 1; return volume + local + elsewhere; }',
    'int ATTR(near, address(0x3000)) distant;',
    '#pragma udata mine',
  );
  const messages = await messagesOf({ 'main.c': source, 'other.c': 'int elsewhere;' });
  expect(messages.sort((a, b) => parseInt(a.slice(7)) - parseInt(b.slice(7)))).toEqual([
    matching(2, /initial value is ignored/),
    matching(3, /initial value is ignored/),
    matching(4, /space\(prog\) has no effect on a type/),
    matching(5, /space\(eedata\) has no effect on this chip/),
    matching(6, /section\(mine\) has no effect/),
    matching(7, /persistent has no effect on data in flash/),
    matching(8, /unknown attribute 'reverse'/),
    matching(9, /definition of 'elsewhere' in other.c lacks/),
    matching(10, /'onTimer' is no interrupt vector/),
    matching(11, /lacks __attribute__\(\(interrupt/),
    matching(12, /never called: an interrupt handler needs/),
    matching(13, /make 'local' static/),
    matching(14, /near has no effect/),
    matching(15, /unknown pragma/),
  ]);
});

test.each([
  ['int __attribute__((space(prog))) t[2];', 't[1] = 5;', /writes to data in flash/],
  [
    'const char __attribute__((space(prog))) t[40000u] = {1};',
    'puts(t);',
    /plain pointer cannot reach 't'/,
  ],
  ['__psv__ const char t[] = "a";', 'printf("%s", t);', /cannot take a __prog__/],
  ['__psv__ const char t[] = "a";', 'puts(t);', /mixes a __prog__ or __psv__ pointer/],
  [
    'void __attribute__((interrupt)) _T4Interrupt(void) { puts(""); }',
    '_T4Interrupt();',
    /cannot be called/,
  ],
])('after %s, %s is refused at its line', async (declaration, statement, message) => {
  const source = lines('#include <stdio.h>', declaration, `int main(void) { ${statement} }`);
  const errors = (await messagesOf({ 'main.c': source })).filter((text) => text.includes('error'));
  expect(errors).toEqual([matching(3, message)]);
});
