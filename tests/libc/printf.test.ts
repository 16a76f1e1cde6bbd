import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Argument, float, Library, long, longDouble, longLong } from './library.ts';
import { bitPatterns, disagreements, FORMATS, sample } from './samples.ts';

const library = await Library.load();

function sprintf(format: string, ...values: Argument[]) {
  const buffer = library.allocate(600);
  const count = library.call('sprintf', buffer, format, ...values).int;
  const text = library.text(buffer);
  return count === text.length ? text : `${text}, counted as ${count}`;
}

test.each<[string, Argument[], string]>([
  ['%d %i %u', [-32768, 32767, 65535], '-32768 32767 65535'],
  ['[%5d][%-5d][%05d][%+d][% d]', [42, 42, -42, 42, 42], '[   42][42   ][-0042][+42][ 42]'],
  ['[%.3d][%08.3d][%-05d][%.0d][%+.0d]', [7, -7, 7, 0, 0], '[007][    -007][7    ][][+]'],
  ['%x %X %#x %#X %#x %#06x', [0xbeef, 0xbeef, 255, 255, 0, 10], 'beef BEEF 0xff 0XFF 0 0x000a'],
  ['%o %#o %#o %#.0o %#.4o', [8, 8, 0, 0, 8], '10 010 0 0 0010'],
  ['%b %#b %08b', [5, 5, 5], '101 0b101 00000101'],
  ['%hhd %hhu %hd %zu %td', [0x1ff, -1, -2, 3, -4], '-1 255 -2 3 -4'],
  [
    '%ld %lu %lx %d',
    [long(-(2 ** 31)), long(-1), long(0x12345678), 9],
    '-2147483648 4294967295 12345678 9',
  ],
  [
    '%lld %ju %d',
    [longLong(-(2n ** 63n)), longLong(-1n), 9],
    '-9223372036854775808 18446744073709551615 9',
  ],
  ['[%*d][%*d][%.*d][%.*d]', [4, 1, -4, 2, 3, 3, -5, 4], '[   1][2   ][003][4]'],
  ['[%s][%5s][%-5s][%.2s][%5.1s]', ['a', 'b', 'c', 'def', 'gh'], '[a][    b][c    ][de][    g]'],
  ['%s %ls', [0, 'w\0x\0\0'], '(null) wx'],
  ['[%c][%3c][%-3c] 100%%', [65, 66, 67], '[A][  B][C  ] 100%'],
  ['%p', [0x800], '0x800'],
  ['50%', [], '50'],
  ['%f %lf %Lf %d', [float(1.5), float(-0), longDouble(0.1), 9], '1.500000 -0.000000 0.100000 9'],
  [
    '%La %LA %.3La',
    [0.1, -5e-324, Number.MAX_VALUE].map(longDouble),
    '0x1.999999999999ap-4 -0X1P-1074 0x2.000p+1023',
  ],
  ['%Lf %LG %Le', [-Infinity, NaN, -0].map(longDouble), '-inf NAN -0.000000e+00'],
  ['%.0f %.0f %.0f %#.0f', [0.5, 1.5, 2.5, 3].map(float), '0 2 2 3.'],
  ['%.2f %.2f %.1f %.2f', [99.999, 0.004, 0.06, 0.0004].map(float), '100.00 0.00 0.1 0.00'],
  [
    '[%8.2f][%-8.2f][%+08.2f]',
    [3.14159, 3.14159, 3.14159].map(float),
    '[    3.14][3.14    ][+0003.14]',
  ],
  ['%e %.0E %12.2e', [0, 95, -9.999e-10].map(float), '0.000000e+00 1E+02    -1.00e-09'],
  ['%g %g %g %g %g', [0, 1e5, 1e6, 1e-4, 1e-5].map(float), '0 100000 1e+06 0.0001 1e-05'],
  ['%g %#g %.0g %G', [999999.5, 1, 25, 1.5e-20].map(float), '1e+06 1.00000 2e+01 1.5E-20'],
  ['%a %a %A %a', [1, 0, -0.1, 2 ** -149].map(float), '0x1p+0 0x0p+0 -0X1.99999AP-4 0x1p-149'],
  ['%.1a %.0a %012.3a', [1.999, 1.5, 10].map(float), '0x2.0p+0 0x2p+0 0x001.400p+3'],
  [
    '[%f][%06E][%-5g][%+f]',
    [Infinity, -Infinity, NaN, Infinity].map(float),
    '[inf][  -INF][nan  ][+inf]',
  ],
])('%s', (format, values, expected) => expect(sprintf(format, ...values)).toBe(expected));

test('integers in every base', () => {
  const wrong = disagreements(
    sample(bitPatterns(64), 200),
    (value) => sprintf('%lld %llu %llx %llo %llb', ...Array(5).fill(longLong(value))),
    (value) =>
      [BigInt.asIntN(64, value), ...[10, 16, 8, 2].map((base) => value.toString(base))].join(' '),
  );
  expect(wrong).toEqual([]);
});

/** |x| times a power of ten, rounded to even. */
function scaled(x: number, places: number) {
  let halvings = 0n;
  for (; !Number.isInteger(x); x *= 2) halvings++;
  const numerator = BigInt(Math.abs(x)) * 10n ** BigInt(Math.max(places, 0));
  const denominator = 2n ** halvings * 10n ** BigInt(Math.max(-places, 0));
  const whole = numerator / denominator;
  return whole + BigInt(2n * (numerator % denominator) + (whole & 1n) > denominator);
}

function withPoint(x: number, digits: bigint, places: number) {
  const text = String(digits).padStart(places + 1, '0');
  const sign = x < 0 || Object.is(x, -0) ? '-' : '';
  return sign + (places ? `${text.slice(0, -places)}.${text.slice(-places)}` : text);
}

const fixed = (x: number, places: number) => withPoint(x, scaled(x, places), places);

function scientific(x: number, places: number) {
  let exponent = Number(x.toExponential(100).split('e')[1]);
  if (String(scaled(x, places - exponent)).length > places + 1) exponent++;
  const suffix = (exponent < 0 ? 'e-' : 'e+') + String(Math.abs(exponent)).padStart(2, '0');
  return withPoint(x, scaled(x, places - exponent), places) + suffix;
}

function general(x: number, digits: number) {
  const places = Math.max(digits - 1, 0);
  const exponent = Number(scientific(x, places).split('e')[1]);
  const text =
    exponent >= -4 && exponent <= places ? fixed(x, places - exponent) : scientific(x, places);
  return text.replace(/(\.\d*?)0*(?=e|$)/, '$1').replace(/\.(?=e|$)/, '');
}

test.each([
  ['f', fixed],
  ['e', scientific],
  ['g', general],
])('conversion %s is exact and rounds to even', (conversion, expected) => {
  const precision = fc.oneof(fc.nat(3), fc.nat(10), fc.nat(60));
  for (const { type, edges, finite, argument } of FORMATS) {
    const [length, count] = type === 'float' ? ['', 1000] : ['L', 300];
    const longest = edges.filter(Number.isFinite).map((x) => [x, 160]);
    const wrong = disagreements(
      [...longest, ...sample(fc.tuple(finite, precision), count)],
      ([x, digits]) => sprintf(`%.*${length}${conversion}`, digits, argument(x)),
      ([x, digits]) => expected(x, digits),
    );
    expect(wrong).toEqual([]);
  }
});

test('snprintf cuts the text, ends it and gives the full length', () => {
  const buffer = library.store('########');
  expect(library.call('snprintf', buffer, 4, '%d', 12345).int).toBe(5);
  expect(library.memory.toString('latin1', buffer, buffer + 5)).toBe('123\0#');
  expect(library.call('snprintf', buffer + 5, 0, '%s', 'long').int).toBe(4);
  expect(library.text(buffer + 4)).toBe('####');
});

test('%n stores the count at the size asked for', () => {
  const counts = library.allocate(8);
  expect(sprintf('abc%hhn%5d%ln', counts, 1, counts + 2)).toBe('abc    1');
  expect(library.memory.toString('hex', counts, counts + 7)).toBe('03ee08000000ee');
});

test('printf and puts write to the console', () => {
  library.output = '';
  expect(library.call('printf', '%c%d|', 0, 5).int).toBe(3);
  library.call('puts', 'line');
  expect(library.output).toBe('\x005|line\n');
});

test('leaves most of a 920-byte task stack free', () => {
  const bytes = library.stackUse(() => sprintf('%g %lld', float(1e30), longLong(-1n)));
  expect(bytes).toBeLessThan(220);
  expect(library.stackUse(() => sprintf('%Lg', longDouble(1e300)))).toBeLessThan(340);
});
