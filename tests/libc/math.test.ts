import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Argument, EDOM, ERANGE, Library, long, longDouble } from './library.ts';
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

  // JavaScript has none of these. The results were worked out to 200 bits.
  test.each([
    ['erf', 2 ** -20, 1.0761062308265404e-6],
    ['erf', 0.5, 0.5204998778130465],
    ['erf', -1.25, -0.9229001282564583],
    ['erf', 1.5, 0.9661051464753108],
    ['erf', 3, 0.9999779095030014],
    ['erfc', -2, 1.9953222650189528],
    ['erfc', -0.5, 1.5204998778130465],
    ['erfc', 1.25, 0.07709987174354177],
    ['erfc', 1.75, 0.013328328780817557],
    ['erfc', 2, 0.004677734981047266],
    ['erfc', 4, 1.541725790028002e-8],
    ['erfc', 9, 4.13703174651381e-37],
    ['erfc', 26, 5.663192408856143e-296],
    ['tgamma', 0.5, 1.772453850905516],
    ['tgamma', -0.25, -4.901666809860711],
    ['tgamma', -2.5, -0.9453087204829419],
    ['tgamma', -7.75, 0.0001874782417004247],
    ['tgamma', 10.125, 481236.7309615494],
    ['tgamma', 34.5, 5.044620868349451e37],
    ['tgamma', 170.5, 5.56209241456e305],
    ['lgamma', 0.5, 0.5723649429247001],
    ['lgamma', -3.5, -1.309006684993042],
    ['lgamma', 3, 0.6931471805599453],
    ['lgamma', 100.25, 360.28455963776423],
    ['lgamma', 2 ** 100, 8.659919334810373e31],
    ['erf', -0, -0],
    ['erf', Infinity, 1],
    ['erfc', -Infinity, 2],
    ['erfc', 1e30, 0],
    ['tgamma', -0, -Infinity],
    ['tgamma', -200.5, -0],
    ['lgamma', 2, 0],
  ])('%s(%d)', (name, x, exact) => expectWithin(0.6, name, [[x]], () => exact));

  test('factorials are exact', () => {
    for (let n = 1, factorial = 1; n <= 19; factorial *= n++) {
      expect(call('tgamma', [n])).toBe(nearest(factorial));
    }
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

  const callWith = (name: string, x: number, ...others: Argument[]) =>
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

  test('fma rounds once', () => {
    /** As a multiple of the smallest positive value. */
    const units = (x: number) => {
      let shift = -minExponent;
      for (; !Number.isInteger(x); x *= 2) shift--;
      return BigInt(x) << BigInt(shift);
    };
    const exact = ([x, y, z]: number[]) => {
      const sum = units(x) * units(y) + (units(z) << BigInt(-minExponent));
      if (sum === 0n) return x * y + z;
      const magnitude = sum < 0n ? -sum : sum;
      const dropped = Math.max(
        magnitude.toString(2).length - 1 - trials.fractionBits,
        -minExponent,
      );
      const unit = 1n << BigInt(dropped);
      const kept = magnitude / unit;
      const rounded = Number(kept) + Number(2n * (magnitude % unit) + (kept & 1n) > unit);
      return nearest((sum < 0n ? -rounded : rounded) * 2 ** (dropped + 2 * minExponent));
    };
    const triples = sample(fc.tuple(trials.finite, trials.finite, trials.finite), 600)
      .flatMap(([x, y, z]) =>
        [z, ...[-1, -0.3, 7, 2 ** -40].map((part) => nearest(part * x * y))].map((addend) => [
          x,
          y,
          addend,
        ]),
      )
      .filter((triple) => triple.every(Number.isFinite));
    expect(disagreements(triples, (triple) => call('fma', triple), exact)).toEqual([]);
    expect(call('fma', [Infinity, 0, 1])).toBeNaN();
    expect(call('fma', [2 ** trials.maxExponent, 4, -Infinity])).toBe(-Infinity);
  });

  test.each([
    [29, 3, -1, 2],
    [-7, 2, 1, -4],
    [5, -2, 1, -2],
    [15.5, 2, -0.5, 0],
  ])('remquo(%d, %d)', (x, y, rest, quotient) => {
    const place = library.allocate(2);
    expect(callWith('remquo', x, argument(y), place)[type]).toBe(rest);
    expect(library.memory.readInt16LE(place)).toBe(quotient);
  });

  test('neighbours and whole results', () => {
    expect(callWith('nexttoward', 1, longDouble(1 + 2 ** -52))[type]).toBe(
      call('nextafter', [1, 2]),
    );
    expect(callWith('scalbln', 3, long(4))[type]).toBe(48);
    expect(callWith('scalbln', 3, long(65_536))[type]).toBe(Infinity);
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
  ['tgamma', [-2], EDOM],
  ['lgamma', [-2], ERANGE],
  ['tgamma', [200], ERANGE],
  ['erfc', [30], ERANGE],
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
