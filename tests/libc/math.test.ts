import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EDOM, ERANGE, float, Library } from './library.ts';
import { anyFloat, disagreements, EDGE_FLOATS, floatPairs, sample } from './samples.ts';

const library = await Library.load();
const call = (name: string, values: number[]) => library.call(name, ...values.map(float)).float;

const between = (low: number, high: number) =>
  fc.nat(2 ** 30).map((step) => Math.fround(low + ((high - low) * step) / 2 ** 30));
/** The floats that lie closest to a multiple of pi/2 are where range reduction goes wrong. */
const NEAR_RIGHT_ANGLES = [1, 2, 3, 4, 7, 161, 322, 1e5].map((n) => Math.fround((n * Math.PI) / 2));
const singles = [
  ...EDGE_FLOATS,
  ...NEAR_RIGHT_ANGLES,
  16367173 * 2 ** 72,
  ...sample(fc.oneof(anyFloat, between(-1, 1), between(-10, 10), between(-105, 105)), 2000),
].map((x) => [x]);
const pairs = floatPairs(2000);

function errorInUlps(actual: number, exact: number) {
  const nearest = Math.fround(exact);
  if (Object.is(actual, nearest) && (nearest === 0 || !Number.isFinite(nearest))) return 0;
  if (exact === 0 || Number.isNaN(actual - exact)) return Infinity;
  const ulp = 2 ** Math.max(Math.floor(Math.log2(Math.abs(exact))) - 23, -149);
  return Math.abs(actual - exact) / ulp;
}

function expectWithin(
  ulps: number,
  name: string,
  inputs: number[][],
  exact: (...x: number[]) => number,
) {
  const worst = inputs
    .map((input) => ({ input, error: errorInUlps(call(name, input), exact(...input)) }))
    .reduce((a, b) => (b.error > a.error ? b : a));
  expect(worst.error, `${name}(${worst.input})`).toBeLessThanOrEqual(ulps);
}

describe('accuracy, special values included', () => {
  test.each([
    ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'cbrt'] as const).map(
      (n) => [n, 0.6] as const,
    ),
    ...(['exp', 'expm1', 'log', 'log2', 'log10'] as const).map((n) => [n, 0.6] as const),
    ...(['log1p', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const).map(
      (n) => [n, 2.5] as const,
    ),
  ])('%s is within %d ulp', (name, ulps) => expectWithin(ulps, name, singles, Math[name]));

  test('exp2', () => expectWithin(0.6, 'exp2', singles, (x) => 2 ** x));
  test('atan2', () => expectWithin(0.6, 'atan2', pairs, Math.atan2));
  test('hypot', () => expectWithin(0.6, 'hypot', pairs, Math.hypot));

  // C, unlike JavaScript, has 1 to any power be 1, and -1 to an infinite one.
  const power = (x: number, y: number) =>
    x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;

  test('pow', () => {
    const wholeRange = sample(fc.tuple(between(0.5, 2), between(-149, 128)), 2000).map(
      ([x, exponent]) => [x, Math.fround(exponent / Math.log2(x))],
    );
    expectWithin(2, 'pow', [...pairs, ...wholeRange], power);
  });

  test('whole powers and their logarithms are exact', () => {
    for (let base = -12; base <= 12; base++) {
      for (let n = 0; n <= 23 && Math.abs(base ** n) < 2 ** 24; n++) {
        expect(call('pow', [base, n])).toBe(base ** n);
      }
      expect(call('cbrt', [base ** 3])).toBe(base);
    }
    for (let n = 0; n <= 10; n++) expect(call('log10', [10 ** n])).toBe(n);
    for (let n = -149; n <= 127; n++) expect(call('log2', [call('exp2', [n])])).toBe(n);
  });
});

describe('exact operations', () => {
  const withSignOf = (sign: number, x: number) => (sign < 0 || Object.is(sign, -0) ? -x : x);
  const round = (x: number) => withSignOf(x, Math.round(Math.abs(x)));
  const roundToEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x));

  function remainder(x: number, y: number) {
    const step = Math.abs(y);
    const rest = Math.abs(x) % (2 * step);
    return withSignOf(x, step === Infinity ? rest : rest - step * roundToEven(rest / step));
  }

  test.each<[string, number[][], (...x: number[]) => number]>([
    ['sqrt', singles, Math.sqrt],
    ['fabs', singles, Math.abs],
    ['floor', singles, Math.floor],
    ['ceil', singles, Math.ceil],
    ['trunc', singles, Math.trunc],
    ['round', singles, round],
    ['rint', singles, roundToEven],
    ['logb', singles, (x) => Math.floor(Math.log2(Math.abs(x)))],
    ['fmod', pairs, (x, y) => x % y],
    ['remainder', pairs, remainder],
    ['fdim', pairs, (x, y) => (x <= y ? 0 : x - y)],
    ['copysign', pairs.filter(([, y]) => !Number.isNaN(y)), (x, y) => withSignOf(y, Math.abs(x))],
    ['fmin', pairs, (x, y) => (x < y || Number.isNaN(y) ? x : y)],
    ['fmax', pairs, (x, y) => (x > y || Number.isNaN(y) ? x : y)],
  ])('%s', (name, inputs, exact) => {
    const expected = (input: number[]) => Math.fround(exact(...input));
    expect(disagreements(inputs, (input) => call(name, input), expected)).toEqual([]);
  });

  test('frexp, ldexp and modf take numbers apart and put them together', () => {
    const part = library.allocate(4);
    for (const [x] of singles.slice(0, 500).filter(([x]) => x !== 0 && Number.isFinite(x))) {
      const fraction = library.call('frexp', float(x), part).float;
      const exponent = library.memory.readInt16LE(part);
      expect([Math.floor(2 * Math.abs(fraction)), fraction * 2 ** exponent]).toEqual([1, x]);
      expect(library.call('ldexp', float(x), -exponent - 140).float).toBe(
        Math.fround(fraction * 2 ** -140),
      );
      const rest = library.call('modf', float(x), part).float;
      expect([library.memory.readFloatLE(part), rest]).toEqual([Math.trunc(x), x % 1]);
    }
    expect(library.call('ldexp', float(1), 32767).float).toBe(Infinity);
    expect(library.call('ldexp', float(-1), -32768).float).toBe(-0);
  });

  test('neighbours and whole results', () => {
    expect(call('nextafter', [1, 2])).toBe(1 + 2 ** -23);
    expect(call('nextafter', [-1, 2])).toBe(-1 + 2 ** -24);
    expect(call('nextafter', [0, -1])).toBe(-(2 ** -149));
    expect(library.call('lround', float(-70_000.5)).long).toBe(-70_001);
    expect(library.call('lrint', float(70_000.5)).long).toBe(70_000);
    expect(library.call('llround', float(2 ** 40)).longLong).toBe(2n ** 40n);
  });
});

test.each([
  ['sqrt', [-1], EDOM],
  ['log', [-1], EDOM],
  ['asin', [2], EDOM],
  ['sin', [Infinity], EDOM],
  ['pow', [-2, 0.5], EDOM],
  ['fmod', [1, 0], EDOM],
  ['log', [0], ERANGE],
  ['exp', [100], ERANGE],
  ['pow', [10, -50], ERANGE],
  ['sinh', [100], ERANGE],
  ['exp', [Infinity], 0],
  ['tanh', [100], 0],
  ['log', [1], 0],
])('%s(%j) leaves errno at %d', (name, values, errno) => {
  call(name, values);
  expect(library.errno).toBe(errno);
});
