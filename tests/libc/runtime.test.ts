import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { float, Library, long, longLong } from './library.ts';
import { anyFloat, bitPatterns, disagreements, floatPairs, sample } from './samples.ts';

const library = await Library.load();

describe('single precision agrees bit for bit with IEEE 754', () => {
  const pairs = floatPairs(20_000);

  // A double holds enough bits that rounding it again to a float gives the correct result.
  test.each<[string, (a: number, b: number) => number]>([
    ['__addsf3', (a, b) => a + b],
    ['__subsf3', (a, b) => a - b],
    ['__mulsf3', (a, b) => a * b],
    ['__divsf3', (a, b) => a / b],
  ])('%s', (name, operate) => {
    const actual = ([a, b]: number[]) => library.call(name, float(a), float(b)).float;
    expect(disagreements(pairs, actual, ([a, b]) => Math.fround(operate(a, b)))).toEqual([]);
  });

  test.each<[string, (a: number, b: number) => boolean]>([
    ['__eqsf2', (a, b) => a === b],
    ['__nesf2', (a, b) => a !== b],
    ['__ltsf2', (a, b) => a < b],
    ['__lesf2', (a, b) => a <= b],
    ['__gtsf2', (a, b) => a > b],
    ['__gesf2', (a, b) => a >= b],
  ])('%s', (name, holds) => {
    const actual = ([a, b]: number[]) => holds(library.call(name, float(a), float(b)).int, 0);
    expect(disagreements(pairs.slice(0, 4000), actual, ([a, b]) => holds(a, b))).toEqual([]);
  });

  test('__unordsf2', () => {
    const actual = ([a, b]: number[]) => library.call('__unordsf2', float(a), float(b)).int !== 0;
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
    ['__floatsisf', '__fixsfsi', 32, BigInt.asIntN],
    ['__floatunsisf', '__fixunssfsi', 32, BigInt.asUintN],
    ['__floatdisf', '__fixsfdi', 64, BigInt.asIntN],
    ['__floatundisf', '__fixunssfdi', 64, BigInt.asUintN],
  ])('%s and %s', (toFloat, toInteger, width, wrap) => {
    test('round to nearest', () => {
      const values = sample(bitPatterns(width), 3000).map((bits) => wrap(width, bits));
      const actual = (value: bigint) => library.call(toFloat, longLong(value)).float;
      expect(disagreements(values, actual, nearestFloat)).toEqual([]);
    });

    test('truncate', () => {
      const whole = (x: number) => BigInt(Math.trunc(x));
      const fits = (x: number) => Number.isFinite(x) && wrap(width, whole(x)) === whole(x);
      const actual = (x: number) => wrap(width, library.call(toInteger, float(x)).longLong);
      expect(disagreements(sample(anyFloat, 4000).filter(fits), actual, whole)).toEqual([]);
    });
  });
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
