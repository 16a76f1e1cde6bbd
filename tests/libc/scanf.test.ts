import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EINVAL, ERANGE, Library } from './library.ts';
import {
  disagreements,
  FLOAT,
  floatOfBits,
  LONG_DOUBLE,
  longDoubleOfBits,
  sample,
} from './samples.ts';

const library = await Library.load();
const { memory } = library;

/** Gives the result and the text that was left unread. */
function convert(name: string, text: string, ...base: number[]) {
  const end = library.allocate(2);
  const result = library.call(name, text, end, ...base);
  return { ...result, rest: library.text(library.word(end)) };
}

describe('integers', () => {
  test.each([
    [' \t-123x', 10, -123, 'x', 0],
    ['+0x1fG', 0, 31, 'G', 0],
    ['0x', 16, 0, 'x', 0],
    ['0789', 0, 7, '89', 0],
    ['zZ', 36, 1295, '', 0],
    ['-0', 10, 0, '', 0],
    [' -', 10, 0, ' -', 0],
    ['2147483647', 10, 2 ** 31 - 1, '', 0],
    ['2147483648', 10, 2 ** 31 - 1, '', ERANGE],
    ['-2147483648', 10, -(2 ** 31), '', 0],
    ['-2147483649', 10, -(2 ** 31), '', ERANGE],
    ['-4294967296!', 10, -(2 ** 31), '!', ERANGE],
    ['1', 37, 0, '1', EINVAL],
  ])('strtol(%j, %d)', (text, base, value, rest, errno) => {
    expect(convert('strtol', text, base)).toMatchObject({ long: value, rest });
    expect(library.errno).toBe(errno);
  });

  test('the other widths', () => {
    expect(convert('strtoul', '-1', 10).unsignedLong).toBe(2 ** 32 - 1);
    expect(convert('strtoul', '4294967296', 10).unsignedLong).toBe(2 ** 32 - 1);
    expect(convert('strtoll', '-9223372036854775809', 10).longLong).toBe(-(2n ** 63n));
    expect(convert('strtoull', '123456789abcdef0', 16).longLong).toBe(0x123456789abcdef0n);
    expect(library.call('atoi', '  -321abc').int).toBe(-321);
    expect(library.call('atol', '+100000').long).toBe(100_000);
    expect(library.call('atoll', '5000000000').longLong).toBe(5_000_000_000n);
  });
});

describe('strtod', () => {
  const strtod = (text: string) => convert('strtod', text).float;

  test.each([
    [' -1.5e2x', -150, 'x', 0],
    ['.5.', 0.5, '.', 0],
    ['0.', 0, '', 0],
    ['-0', -0, '', 0],
    ['1e+', 1, 'e+', 0],
    ['0e999999', 0, '', 0],
    ['-.e1', 0, '-.e1', 0],
    ['0x1.8p-1', 0.75, '', 0],
    ['0x.g', 0, 'x.g', 0],
    ['-INFINITY', -Infinity, '', 0],
    ['infinit', Infinity, 'init', 0],
    ['nan(1_a)b', NaN, 'b', 0],
    ['nan(', NaN, '(', 0],
    ['3.5e38', Infinity, '', ERANGE],
    ['1e-99999', 0, '', ERANGE],
    [`1${'0'.repeat(60)}e-60`, 1, '', 0],
    [`16777217.${'0'.repeat(60)}1`, 16777218, '', 0],
  ])('%j', (text, value, rest, errno) => {
    expect(convert('strtod', text)).toMatchObject({ float: value, rest });
    expect(library.errno).toBe(errno);
  });

  test('rounds correctly', () => {
    const texts = sample(fc.tuple(FLOAT.finite, fc.nat(12)), 1500).map(([x, places]) =>
      x.toExponential(places),
    );
    expect(disagreements(texts, strtod, (text) => Math.fround(Number(text)))).toEqual([]);
  });

  test('sends a tie to the even neighbour, and anything above it up', () => {
    for (const bits of sample(fc.integer({ min: 0x3c000000, max: 0x4f000000 }), 200)) {
      const tie = ((floatOfBits(bits) + floatOfBits(bits + 1)) / 2).toFixed(40);
      expect(strtod(tie), tie).toBe(floatOfBits(bits + (bits & 1)));
      expect(strtod(`${tie}1`), tie).toBe(floatOfBits(bits + 1));
    }
  });
});

describe('strtold', () => {
  const strtold = (text: string) => convert('strtold', text).longDouble;

  test.each([
    ['-inf', -Infinity, 0],
    ['nan', NaN, 0],
    ['0x1.fffffffffffff7p1023', Number.MAX_VALUE, 0],
    ['0x1.fffffffffffff8p1023', Infinity, ERANGE],
    ['1e9999', Infinity, ERANGE],
    ['0x1p-1075', 0, ERANGE],
    ['0x1.01p-1075', 5e-324, 0],
    ['-1e-9999', -0, ERANGE],
  ])('%j', (text, value, errno) => expect([strtold(text), library.errno]).toEqual([value, errno]));

  test('rounds correctly', () => {
    const texts = [
      ...LONG_DOUBLE.edges.map(String),
      ...sample(fc.tuple(LONG_DOUBLE.finite, fc.nat(30)), 600).map(([x, places]) =>
        x.toExponential(places),
      ),
    ];
    expect(disagreements(texts, strtold, Number)).toEqual([]);
  });

  test('sends a tie to the even neighbour, and anything above it up', () => {
    const one = 0x3ffn << 52n;
    for (const fraction of sample(fc.bigInt(0n, 2n ** 52n - 1n), 100)) {
      const digits = (2n ** 53n + 2n * fraction + 1n) * 5n ** 53n;
      expect(strtold(`${digits}e-53`)).toBe(longDoubleOfBits(one + fraction + (fraction & 1n)));
      expect(strtold(`${digits}1e-54`)).toBe(longDoubleOfBits(one + fraction + 1n));
    }
  });
});

describe('sscanf', () => {
  const READERS: Record<string, (address: number) => unknown> = {
    b: (address) => memory.toString('hex', address, address + 2),
    i: (address) => memory.readInt16LE(address),
    l: (address) => memory.readInt32LE(address),
    q: (address) => memory.readBigInt64LE(address),
    f: (address) => memory.readFloatLE(address),
    d: (address) => memory.readDoubleLE(address),
    s: (address) => library.text(address),
  };

  test.each<[string, string, string, number, unknown[]]>([
    ['12 -34', '%d%d', 'ii', 2, [12, -34]],
    ['0x10 010 10', '%i %i %i', 'iii', 3, [16, 8, 10]],
    ['fF 17 40000', '%X %o %u', 'iii', 3, [255, 15, 40000 - 65536]],
    ['20240131', '%4d%2d%2d', 'iii', 3, [2024, 1, 31]],
    ['192.168', '%hhu.%hhu', 'bb', 2, ['c0ee', 'a8ee']],
    ['100000 -5000000000', '%ld %lld', 'lq', 2, [100_000, -5_000_000_000n]],
    ['1.5,-2e3,0.1', '%f,%lf,%Lg', 'ffd', 3, [1.5, -2000, 0.1]],
    ['1.2575', '%4f%d', 'fi', 2, [1.25, 75]],
    ['  one twothree', '%s %3s%s', 'sss', 3, ['one', 'two', 'three']],
    [' ab', '%c%2c', 'bb', 2, ['20ee', '6162']],
    ['$GPGGA,12 3,N', '$%[A-Z],%[^,],%c', 'ssb', 3, ['GPGGA', '12 3', '4eee']],
    [']-a]b', '%[]a-]%[^]]', 'ss', 2, [']-a]', 'b']],
    ['1 2 % 3', '%*d %d %% %n', 'ii', 1, [2, 6]],
    ['1;2', '%d,%d', 'i', 1, [1]],
    ['1', '%d %d', 'i', 1, [1]],
    ['x', '%d', '', 0, []],
    ['  ', '%d', '', -1, []],
    ['', 'a%d', '', -1, []],
  ])('%j with %j', (text, format, kinds, count, values) => {
    const targets = [0, 1, 2].map(() => library.allocate(16));
    expect(library.call('sscanf', text, format, ...targets).int).toBe(count);
    expect([...kinds].map((kind, at) => READERS[kind](targets[at]))).toEqual(values);
  });

  test('scanf leaves the rest of stdin for the next reader', () => {
    const [number, line] = [library.allocate(4), library.allocate(16)];
    library.input = ' 2.5rest\nZ';
    expect(library.call('scanf', '%f', number).int).toBe(1);
    expect(memory.readFloatLE(number)).toBe(2.5);
    expect(library.text(library.call('gets', line).unsigned)).toBe('rest');
    expect([library.call('getchar').int, library.call('getchar').int]).toEqual([90, -1]);
  });

  test('leaves most of a 920-byte task stack free', () => {
    const scan = () => library.call('sscanf', '1.5e-20', '%f', library.allocate(4));
    expect(library.stackUse(scan)).toBeLessThan(220);
  });
});
