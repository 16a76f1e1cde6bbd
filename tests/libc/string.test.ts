import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Library } from './library.ts';
import { disagreements, sample } from './samples.ts';

const library = await Library.load();
const { memory } = library;

test('block moves, at every alignment and overlap', () => {
  const original = Buffer.from('abcdefghijklmnopqrstuvwx');
  for (const [to, from, count] of sample(fc.tuple(fc.nat(11), fc.nat(11), fc.nat(12)), 600)) {
    const fresh = () => library.store(original.toString());
    const [moved, copied, filled] = [fresh(), fresh(), fresh()];
    expect([
      library.call('memmove', moved + to, moved + from, count).unsigned,
      library.call('memcpy', copied + to, filled + from, count).unsigned,
      library.call('memset', filled + to, 0x12d, count).unsigned,
    ]).toEqual([moved + to, copied + to, filled + to]);
    const expected = Buffer.from(original)
      .copyWithin(to, from, from + count)
      .toString();
    const dashes = Buffer.from(original)
      .fill('-', to, to + count)
      .toString();
    expect([moved, copied, filled].map((at) => library.text(at))).toEqual([
      expected,
      expected,
      dashes,
    ]);
  }
});

const word = fc.string({ unit: fc.constantFrom('a', 'b', 'B', '\xe9'), maxLength: 5 });
const pairs = sample(fc.tuple(word, word), 500);
const order = (a: string, b: string) => Number(a > b) - Number(a < b);
const span = (text: string, goesOn: (character: string) => boolean) =>
  [...text, ''].findIndex((character) => !character || !goesOn(character));

test.each<[string, (a: string, b: string) => number]>([
  ['strcmp', order],
  ['strncmp', (a, b) => order(a.slice(0, 2), b.slice(0, 2))],
  ['strcasecmp', (a, b) => order(a.toLowerCase(), b.toLowerCase())],
])('%s', (name, expected) => {
  const actual = ([a, b]: string[]) => Math.sign(library.call(name, a, b, 2).int);
  expect(disagreements(pairs, actual, ([a, b]) => expected(a, b))).toEqual([]);
});

test('searches', () => {
  for (const [text, other] of pairs) {
    const address = library.store(text);
    const find = (name: string, what: string | number) =>
      (library.call(name, address, what, text.length).unsigned || address - 1) - address;
    const character = other[0] ?? '\0';
    const code = character.charCodeAt(0);
    expect([
      find('strstr', other),
      find('strpbrk', other),
      find('strchr', code),
      find('strrchr', code),
      find('memchr', code),
      library.call('strspn', text, other).int,
      library.call('strcspn', text, other).int,
    ]).toEqual([
      text.indexOf(other),
      [...text].findIndex((each) => other.includes(each)),
      `${text}\0`.indexOf(character),
      `${text}\0`.lastIndexOf(character),
      text.indexOf(character),
      span(text, (each) => other.includes(each)),
      span(text, (each) => !other.includes(each)),
    ]);
  }
});

test.each([
  ['strcpy', 0, 'xyz\0####'],
  ['strncpy', 2, 'xy\0#####'],
  ['strncpy', 5, 'xyz\0\0###'],
  ['strcat', 0, 'abxyz\0##'],
  ['strncat', 2, 'abxy\0###'],
  ['strlcpy', 2, 'x\0\0#####'],
  ['strlcat', 4, 'abx\0####'],
])('%s with a limit of %d', (name, limit, expected) => {
  const target = library.store('ab\0#####');
  library.call(name, target, 'xyz', limit);
  expect(memory.toString('latin1', target, target + 8)).toBe(expected);
});

test('strtok skips empty fields and stays at the end', () => {
  const tokens = [',a,, bc ', 0, 0, 0].map((text) => library.call('strtok', text, ', ').unsigned);
  expect(tokens.map((token) => token && library.text(token))).toEqual(['a', 'bc', 0, 0]);
});

test.each(
  Object.entries({
    isalnum: /[a-z\d]/i,
    isalpha: /[a-z]/i,
    isblank: /[ \t]/,
    iscntrl: /[^ -~]/,
    isdigit: /\d/,
    isgraph: /[!-~]/,
    islower: /[a-z]/,
    isprint: /[ -~]/,
    ispunct: /[!-/:-@[-`{-~]/,
    isspace: /\s/,
    isupper: /[A-Z]/,
    isxdigit: /[a-f\d]/i,
  }),
)('%s', (name, pattern) => {
  const wrong = disagreements(
    Array.from({ length: 384 }, (_, at) => at - 128),
    (code) => library.call(name, code).int !== 0,
    (code) => code >= 0 && code < 128 && pattern.test(String.fromCharCode(code)),
  );
  expect(wrong).toEqual([]);
});

test('qsort orders records of an odd size, and bsearch finds each', () => {
  const compare = library.handle('strcmp');
  for (const count of [0, 1, 2, 3, 14, 150]) {
    const records = sample(fc.integer({ min: 1000, max: 1200 }), count).map((key) => `${key}\0`);
    const first = library.store(records.join(''));
    library.call('qsort', first, count, 5, compare);
    expect(memory.toString('latin1', first, first + 5 * count)).toBe(records.sort().join(''));
    const find = (key: string) => library.call('bsearch', key, first, count, 5, compare).unsigned;
    expect(records.map((key) => `${library.text(find(key))}\0`)).toEqual(records);
    expect(find('1100x')).toBe(0);
  }
});
