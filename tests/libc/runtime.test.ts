import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { float, Library, long, longDouble, longLong } from './library.ts';
import { bitPatterns, disagreements, FLOAT, FORMATS, LONG_DOUBLE, sample } from './samples.ts';

const library = await Library.load();

describe.each(FORMATS)('$type agrees bit for bit with IEEE 754', (format) => {
  const { type, mode, argument, nearest } = format;
  const pairs = format.pairs(12_000);

  // A double holds enough bits that rounding it again to a float gives the correct result.
  test.each<[string, (a: number, b: number) => number]>([
    [`__add${mode}3`, (a, b) => a + b],
    [`__sub${mode}3`, (a, b) => a - b],
    [`__mul${mode}3`, (a, b) => a * b],
    [`__div${mode}3`, (a, b) => a / b],
  ])('%s', (name, operate) => {
    const actual = ([a, b]: number[]) => library.call(name, argument(a), argument(b))[type];
    expect(disagreements(pairs, actual, ([a, b]) => nearest(operate(a, b)))).toEqual([]);
  });

  test.each<[string, (a: number, b: number) => boolean]>([
    [`__eq${mode}2`, (a, b) => a === b],
    [`__ne${mode}2`, (a, b) => a !== b],
    [`__lt${mode}2`, (a, b) => a < b],
    [`__le${mode}2`, (a, b) => a <= b],
    [`__gt${mode}2`, (a, b) => a > b],
    [`__ge${mode}2`, (a, b) => a >= b],
  ])('%s', (name, holds) => {
    const actual = ([a, b]: number[]) => holds(library.call(name, argument(a), argument(b)).int, 0);
    expect(disagreements(pairs.slice(0, 4000), actual, ([a, b]) => holds(a, b))).toEqual([]);
  });

  test('unordered', () => {
    const actual = ([a, b]: number[]) =>
      library.call(`__unord${mode}2`, argument(a), argument(b)).int !== 0;
    const expected = (pair: number[]) => pair.some(Number.isNaN);
    expect(disagreements(pairs.slice(0, 4000), actual, expected)).toEqual([]);
  });

  /** Keeps a sticky bit, so that the step through a double does not round. */
  function nearestFloat(value: bigint): number {
    if (value < 0n) return -nearestFloat(-value);
    const fitting = value < 2n ** 53n || value % 4096n === 0n ? value : (value & ~4095n) | 2048n;
    return Math.fround(Number(fitting));
  }

  describe.each([
    [`__floatsi${mode}`, `__fix${mode}si`, 32, BigInt.asIntN],
    [`__floatunsi${mode}`, `__fixuns${mode}si`, 32, BigInt.asUintN],
    [`__floatdi${mode}`, `__fix${mode}di`, 64, BigInt.asIntN],
    [`__floatundi${mode}`, `__fixuns${mode}di`, 64, BigInt.asUintN],
  ])('%s and %s', (toFloat, toInteger, width, wrap) => {
    test('round to nearest', () => {
      const values = sample(bitPatterns(width), 3000).map((bits) => wrap(width, bits));
      const actual = (value: bigint) => library.call(toFloat, longLong(value))[type];
      expect(disagreements(values, actual, type === 'float' ? nearestFloat : Number)).toEqual([]);
    });

    test('truncate', () => {
      const whole = (x: number) => BigInt(Math.trunc(x));
      const fits = (x: number) => Number.isFinite(x) && wrap(width, whole(x)) === whole(x);
      const actual = (x: number) => wrap(width, library.call(toInteger, argument(x)).longLong);
      expect(disagreements(sample(format.any, 4000).filter(fits), actual, whole)).toEqual([]);
    });
  });
});

test('a float widens exactly, and a long double narrows to the nearest', () => {
  const floats = [...FLOAT.edges, ...sample(FLOAT.any, 2000)];
  const widen = (x: number) => library.call('__extendsfdf2', float(x)).longDouble;
  expect(disagreements(floats, widen, (x) => x)).toEqual([]);
  const nearTies = floats.map((x) => x * (1 + 2 ** -24));
  const values = [...LONG_DOUBLE.edges, ...sample(LONG_DOUBLE.any, 4000), ...nearTies];
  const narrow = (x: number) => library.call('__truncdfsf2', longDouble(x)).float;
  expect(disagreements(values, narrow, Math.fround)).toEqual([]);
});

describe('integers', () => {
  const operands = (width: number) =>
    sample(fc.tuple(bitPatterns(width), bitPatterns(width)), 6000);
  const pairs = { 32: operands(32), 64: operands(64) };
  const divide = (a: bigint, b: bigint) => a / b;
  const remainder = (a: bigint, b: bigint) => a % b;

  test.each([
    ['__udivsi3', 32, BigInt.asUintN, divide],
    ['__umodsi3', 32, BigInt.asUintN, remainder],
    ['__divsi3', 32, BigInt.asIntN, divide],
    ['__modsi3', 32, BigInt.asIntN, remainder],
    ['__udivdi3', 64, BigInt.asUintN, divide],
    ['__umoddi3', 64, BigInt.asUintN, remainder],
    ['__divdi3', 64, BigInt.asIntN, divide],
    ['__moddi3', 64, BigInt.asIntN, remainder],
    ['__muldi3', 64, BigInt.asIntN, (a: bigint, b: bigint) => a * b],
  ] as const)('%s', (name, width, wrap, operate) => {
    const words = (value: bigint) => longLong(value).subarray(0, width / 16);
    const wrong = disagreements(
      pairs[width].filter(([, b]) => b !== 0n),
      ([a, b]) => wrap(width, library.call(name, words(a), words(b)).longLong),
      ([a, b]) => wrap(width, operate(wrap(width, a), wrap(width, b))),
    );
    expect(wrong).toEqual([]);
  });

  test('division by zero does not trap', () => {
    expect(library.call('__udivsi3', long(70_000), long(0)).long).toBe(-1);
    expect(library.call('__umodsi3', long(70_000), long(0)).long).toBe(70_000);
    expect(library.call('__udivdi3', longLong(7n), longLong(0n)).longLong).toBe(-1n);
    expect(library.call('__umoddi3', longLong(7n), longLong(0n)).longLong).toBe(7n);
  });

  test.each<[string, (value: bigint, count: bigint) => bigint]>([
    ['__ashldi3', (value, count) => value << count],
    ['__lshrdi3', (value, count) => value >> count],
    ['__ashrdi3', (value, count) => BigInt.asIntN(64, value) >> count],
  ])('%s', (name, shift) => {
    const wrong = disagreements(
      pairs[64].slice(0, 1280).map(([value], at) => [value, BigInt(at % 64)]),
      ([value, count]) => library.call(name, longLong(value), Number(count)).longLong,
      ([value, count]) => BigInt.asIntN(64, shift(value, count)),
    );
    expect(wrong).toEqual([]);
  });

  test.each([
    ['si', 32],
    ['di', 64],
  ] as const)('bit counts, %s', (mode, width) => {
    const wrong = disagreements(
      pairs[width].slice(0, 500).map(([value]) => value),
      (value) =>
        ['clz', 'ctz', 'popcount']
          .map(
            (count) =>
              library.call(`__${count}${mode}2`, longLong(value).subarray(0, width / 16)).int,
          )
          .join(),
      (value) => {
        const bits = value.toString(2).padStart(width, '0');
        const runs = [/^0*/.exec(bits)![0], /0*$/.exec(bits)![0], bits.replaceAll('0', '')];
        return runs.map((run) => run.length).join();
      },
    );
    expect(wrong).toEqual([]);
  });
});
