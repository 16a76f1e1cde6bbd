/** The promises of docs/compiler.md about interrupts, each tried with an interrupt at every cycle. */
import { expect, test } from 'vitest';
import { sweepInterrupts } from './interrupt-sweep.ts';

/** Each adds 1 to `count`, or sets bit 0 of `flags`; the handler adds 16 and sets bit 7. */
const UPDATES = [
  'count++',
  'if (count++ == 77) sink = 1',
  'sink = ++count',
  'sink = count += one',
  'count = count + one',
  'count = one + count',
  'count = count - -1',
  'count += twice(one) / 2',
  'sink = small++',
  'small = small + 1',
  'at->member = at->member + 1',
  'sink = many[index + 1]++',
  'many[index + 1] = many[index + 1] + one',
  'far++',
  'flags |= one',
  'flags = flags | one',
  'flags = one | flags',
  'if ((flags ^= one) == 9) sink = 1',
  'bits.low = 1',
  'bits.low = one',
  'bits.low = !bits.low',
  'sink = bits.low++',
];

test.each(['', 'volatile'])('no update of a %s variable is lost', async (qualifier) => {
  const declarations = `
    ${qualifier} unsigned count, flags, many[3];
    ${qualifier} unsigned char small;
    ${qualifier} unsigned far __attribute__((address(0x3000)));
    ${qualifier} struct { unsigned low : 3, high : 5; } bits;
    ${qualifier} struct Whole { int first, member; } whole;
    int one = 1, sink;
    int twice(int n) { return 2 * n; }`;
  const sections = UPDATES.map((update) => ({
    name: update,
    before: `count = flags = small = far = whole.member = many[2] = bits.low = bits.high = 0;
      ${qualifier} struct Whole *at = &whole; int index = one;`,
    section: `${update};`,
    holds: `count + small + far + whole.member + many[2] + flags + bits.low + bits.high == 5 * 16 + 128 + 16 + 1`,
  }));
  const handler =
    'count += 16; small += 16; far += 16; whole.member += 16; many[2] += 16; flags |= 128; bits.high = 16;';
  expect(await sweepInterrupts(declarations, handler, sections)).toBe('');
});

/** With the interrupt off, each sets `same` to whether the first and last members agree. */
const READS = [
  ['Sample copy;', 'copy = latest;', 'copy.a == copy.f'],
  ['Sample copy;', 'memcpy(&copy, &latest, sizeof copy);', 'copy.a == copy.f'],
  ['Sample copy;', 'memmove(&copy, &latest, size);', 'copy.a == copy.f'],
  ['Sample copy, *to = &copy;', '*to = *pointer;', 'to->a == to->f'],
  ['Pair copy;', 'copy = pair;', 'copy.a == copy.f'],
  ['Sample copy;', 'copy = fetch();', 'copy.a == copy.f'],
  ['int same;', 'same = agrees(latest);', 'same'],
  ['int order;', 'order = memcmp(&latest.a, &latest.f, 2);', 'order == 0'],
  ['int order;', 'order = strcmp(first, last);', 'order == 0'],
  ['int a, f;', 'a = strlen(first); f = strlen(last);', 'a == f'],
  ['int a, f;', 'a = atoi(first); f = atoi(last);', 'a == f'],
  ['char a[4], f[4];', 'strcpy(a, first); sprintf(f, "%s", last);', 'a[1] == f[1]'],
];
/** The handler notes it if it finds the members apart. */
const WRITES = [
  'latest = (Sample){5, 0, 0, 0, 0, 5};',
  'memset(&latest, 0, sizeof latest);',
  'latest.a = 9; memset(&latest, 0, sizeof latest);',
  'memcpy(&latest.a, &size, 2); memcpy(&latest.f, &size, 2);',
  'strcpy(first, "77"); strcpy(last, "77");',
];

test('a copy or a library call stays inside the section that protects it', async () => {
  const declarations = `
    typedef struct { int a, b, c, d, e, f; } Sample;
    typedef struct { int a, f; } Pair;
    Sample latest, *pointer = &latest; Pair pair;
    char first[4], last[4];
    int size = sizeof latest, torn;
    static inline Sample fetch(void) { return latest; }
    static inline int agrees(Sample sample) { _T4IE = 1; return sample.a == sample.f; }`;
  const handler = `torn |= latest.a != latest.f || first[0] != last[0];
    latest.a++; latest.f++; pair.a++; pair.f++; first[1] = last[1] = '2';`;
  const sections = [...READS, ...WRITES.map((write) => ['', write, '1'])].map(
    ([locals, access, result]) => ({
      name: access,
      before: `${locals} int same_; torn = 0; first[0] = last[0] = '1'; first[1] = last[1] = 0;`,
      section: `_T4IE = 0; ${access} _T4IE = 1; same_ = ${result};`,
      holds: 'same_ && !torn',
    }),
  );
  expect(await sweepInterrupts(declarations, handler, sections)).toBe('');
});

test('a poll through a library call or a copy ends', async () => {
  const declarations = 'char line[4]; struct State { int a, b, ready; } state;';
  const polls = [
    'while (strlen(line) == 0);',
    'while (strcmp(line, "ok"));',
    'while (!memchr(line, 107, 2));',
    'struct State copy; do copy = state; while (!copy.ready);',
  ];
  const before = 'line[0] = line[1] = state.ready = 0;';
  const sections = polls.map((poll) => ({
    name: poll,
    before,
    section: poll,
    holds: '1',
    cycles: 20,
  }));
  expect(
    await sweepInterrupts(declarations, 'strcpy(line, "ok"); state.ready = 1;', sections),
  ).toBe('');
});

test('the sweep finds what is not protected', async () => {
  const sections = [{ name: 'long', before: 'wide = 0;', section: 'wide++;', holds: 'wide == 2' }];
  expect(await sweepInterrupts('long wide;', 'wide++;', sections)).toMatch(
    /^long fails at cycle \d+\n$/,
  );
});
