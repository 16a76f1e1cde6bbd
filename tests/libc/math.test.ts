import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EDOM, ERANGE, Library } from './library.ts';
import { disagreements, type Format, FORMATS, sample } from './samples.ts';

const library = await Library.load();

/** The values that lie closest to a multiple of pi/2 are where range reduction goes wrong. */
const NEAR_RIGHT_ANGLES = [
  ...[1, 2, 3, 4, 7, 161, 322, 1e5].map((n) => (n * Math.PI) / 2),
  16367173 * 2 ** 72,
  6381956970095103 * 2 ** 797,
];

/** The ways to call a type's functions, and the values to try them with. */
function trialsOf(format: Format) {
  const { type, suffix, argument, nearest, maxExponent } = format;
  const count = type === 'float' ? 2000 : 600;
  const between = (low: number, high: number) =>
    fc.nat(2 ** 30).map((step) => nearest(low + ((high - low) * step) / (2 ** 30 - 1)));
  const ranges = [1, 10, 0.83 * maxExponent].map((limit) => between(-limit, limit));
  const singles = [
    ...format.edges,
    ...NEAR_RIGHT_ANGLES.map(nearest),
    ...sample(fc.oneof(format.any, ...ranges), count),
  ].map((x) => [x]);
  const call = (name: string, values: number[]) =>
    library.call(name + suffix, ...values.map(argument))[type];
  return { ...format, count, between, singles, pairs: format.pairs(count), call };
}
const TRIALS = FORMATS.map(trialsOf);

function errorInUlps(format: Format, actual: number, exact: number) {
  const nearest = format.nearest(exact);
  if (Object.is(actual, nearest) && (nearest === 0 || !Number.isFinite(nearest))) return 0;
  if (exact === 0 || Number.isNaN(actual - exact)) return Infinity;
  const lastPlace = Math.floor(Math.log2(Math.abs(exact))) - format.fractionBits;
  return Math.abs(actual - exact) / 2 ** Math.max(lastPlace, format.minExponent);
}

describe.each(TRIALS)('accuracy of $type, special values included', (trials) => {
  const { type, call, singles, pairs, between, nearest, minExponent, maxExponent } = trials;

  /** JavaScript's own results may be a unit out, which only matters beside a long double's. */
  function expectWithin(
    floatUlps: number,
    name: string,
    inputs: number[][],
    exact: (...x: number[]) => number,
  ) {
    const worst = inputs
      .map((input) => ({ input, error: errorInUlps(trials, call(name, input), exact(...input)) }))
      .reduce((a, b) => (b.error > a.error ? b : a));
    expect(worst.error, `${name}(${worst.input})`).toBeLessThanOrEqual(
      type === 'float' ? floatUlps : 2,
    );
  }

  test.each([
    ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'cbrt'] as const).map(
      (n) => [n, 0.6] as const,
    ),
    ...(['exp', 'expm1', 'log', 'log2', 'log10'] as const).map((n) => [n, 0.6] as const),
    ...(['log1p', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const).map(
      (n) => [n, 2.5] as const,
    ),
  ])('%s', (name, ulps) => expectWithin(ulps, name, singles, Math[name]));

  test('exp2', () => expectWithin(0.6, 'exp2', singles, (x) => 2 ** x));
  test('atan2', () => expectWithin(0.6, 'atan2', pairs, Math.atan2));
  test('hypot', () => expectWithin(0.6, 'hypot', pairs, Math.hypot));

  // C, unlike JavaScript, has 1 to any power be 1, and -1 to an infinite one.
  const power = (x: number, y: number) =>
    x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;

  test('pow', () => {
    const operands = fc.tuple(between(0.5, 2), between(minExponent, maxExponent + 1));
    const wholeRange = sample(operands, trials.count).map(([x, exponent]) => [
      x,
      nearest(exponent / Math.log2(x)),
    ]);
    expectWithin(2, 'pow', [...pairs, ...wholeRange], power);
  });

  test('whole powers and their logarithms are exact', () => {
    const limit = 2n << BigInt(trials.fractionBits);
    for (let base = -12; base <= 12; base++) {
      for (let n = 0n; n <= 52n && BigInt(Math.abs(base)) ** n < limit; n++) {
        expect(call('pow', [base, Number(n)])).toBe(Number(BigInt(base) ** n));
      }
      expect(call('cbrt', [base ** 3])).toBe(base);
    }
    for (let n = 0; n <= 10; n++) expect(call('log10', [10 ** n])).toBe(n);
    for (let n = minExponent; n <= maxExponent; n++)
      expect(call('log2', [call('exp2', [n])])).toBe(n);
  });
});

describe.each(TRIALS)('exact operations on $type', (trials) => {
  const { type, suffix, call, argument, singles, pairs, nearest, minExponent } = trials;
  const withSignOf = (sign: number, x: number) => (sign < 0 || Object.is(sign, -0) ? -x : x);
  const round = (x: number) => withSignOf(x, Math.round(Math.abs(x)));
  const roundToEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x));

  function logb(x: number) {
    const estimate = Math.floor(Math.log2(x));
    return 2 ** estimate > x ? estimate - 1 : estimate;
  }

  function remainder(x: number, y: number) {
    const step = Math.abs(y);
    const rest = Math.abs(x) % (2 * step);
    if (step === Infinity || rest <= step - rest) return withSignOf(x, rest);
    return withSignOf(x, rest - step < step - (rest - step) ? rest - step : rest - step - step);
  }

  test.each<[string, number[][], (...x: number[]) => number]>([
    ['sqrt', singles, Math.sqrt],
    ['fabs', singles, Math.abs],
    ['floor', singles, Math.floor],
    ['ceil', singles, Math.ceil],
    ['trunc', singles, Math.trunc],
    ['round', singles, round],
    ['rint', singles, roundToEven],
    ['logb', singles, (x) => logb(Math.abs(x))],
    ['fmod', pairs, (x, y) => x % y],
    ['remainder', pairs, remainder],
    ['fdim', pairs, (x, y) => (x <= y ? 0 : x - y)],
    ['copysign', pairs.filter(([, y]) => !Number.isNaN(y)), (x, y) => withSignOf(y, Math.abs(x))],
    ['fmin', pairs, (x, y) => (x < y || Number.isNaN(y) ? x : y)],
    ['fmax', pairs, (x, y) => (x > y || Number.isNaN(y) ? x : y)],
  ])('%s', (name, inputs, exact) => {
    const expected = (input: number[]) => nearest(exact(...input));
    expect(disagreements(inputs, (input) => call(name, input), expected)).toEqual([]);
  });

  const callWith = (name: string, x: number, ...others: number[]) =>
    library.call(name + suffix, argument(x), ...others);

  test('frexp, ldexp and modf take numbers apart and put them together', () => {
    const { memory } = library;
    const part = library.allocate(8);
    for (const [x] of singles.slice(0, 500).filter(([x]) => x !== 0 && Number.isFinite(x))) {
      const fraction = callWith('frexp', x, part)[type];
      const exponent = memory.readInt16LE(part);
      expect([Math.floor(2 * Math.abs(fraction)), exponent]).toEqual([1, logb(Math.abs(x)) + 1]);
      expect(callWith('ldexp', fraction, exponent)[type]).toBe(x);
      expect(callWith('ldexp', x, minExponent + 9 - exponent)[type]).toBe(
        nearest(fraction * 2 ** (minExponent + 9)),
      );
      const rest = callWith('modf', x, part)[type];
      const whole = type === 'float' ? memory.readFloatLE(part) : memory.readDoubleLE(part);
      expect([whole, rest]).toEqual([Math.trunc(x), x % 1]);
    }
    expect(callWith('ldexp', 1, 32767)[type]).toBe(Infinity);
    expect(callWith('ldexp', -1, -32768)[type]).toBe(-0);
  });

  test('neighbours and whole results', () => {
    expect(call('nextafter', [1, 2])).toBe(1 + 2 ** -trials.fractionBits);
    expect(call('nextafter', [-1, 2])).toBe(-1 + 2 ** -trials.fractionBits / 2);
    expect(call('nextafter', [0, -1])).toBe(-(2 ** minExponent));
    expect(callWith('lround', -70_000.5).long).toBe(-70_001);
    expect(callWith('lrint', 70_000.5).long).toBe(70_000);
    expect(callWith('llround', 2 ** 40).longLong).toBe(2n ** 40n);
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
  ['exp', [1000], ERANGE],
  ['pow', [10, -500], ERANGE],
  ['sinh', [1000], ERANGE],
  ['exp', [Infinity], 0],
  ['tanh', [100], 0],
  ['log', [1], 0],
])('%s(%j) leaves errno at %d', (name, values, errno) => {
  for (const { call } of TRIALS) {
    call(name, values);
    expect(library.errno).toBe(errno);
  }
});
