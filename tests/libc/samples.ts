import fc from 'fast-check';
import { float, longDouble } from './library.ts';

export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(fc.noBias(arbitrary), { numRuns: count, seed: 24 });
}

export const floatOfBits = (bits: number) => new Float32Array(Uint32Array.of(bits).buffer)[0];

/** Long runs of ones and zeros, as well as noise: carries and ties hide in those. */
export function bitPatterns(width: number) {
  const place = fc.integer({ min: 0, max: width }).map((bit) => 1n << BigInt(bit));
  const noise = fc.bigInt(0n, (1n << BigInt(width)) - 1n);
  return fc
    .oneof(
      noise,
      fc.tuple(noise, place).map(([bits, unit]) => bits / unit),
      fc.tuple(noise, place).map(([bits, unit]) => bits * unit),
      fc.tuple(place, place, place).map(([a, b, c]) => a - b + c),
      fc.tuple(noise, place).map(([bits, unit]) => -(bits / unit)),
    )
    .map((bits) => BigInt.asUintN(width, bits));
}

export const longDoubleOfBits = (bits: bigint) =>
  new Float64Array(BigUint64Array.of(bits).buffer)[0];

/** The values of a floating type. */
function valuesOf(fractionBits: number, bias: number, ofBits: (bits: bigint) => number) {
  const unit = 1n << BigInt(fractionBits);
  const one = BigInt(bias) * unit;
  const any = fc
    .tuple(
      fc.constantFrom(1, -1),
      fc.oneof(
        fc.integer({ min: 0, max: 2 * bias + 1 }),
        fc.integer({ min: bias - fractionBits, max: bias + fractionBits + 12 }),
        fc.integer({ min: bias - 3, max: bias + 3 }),
        fc.constantFrom(0, 1, 2, fractionBits + 1, fractionBits + 2, 2 * bias - 1, 2 * bias),
      ),
      bitPatterns(fractionBits),
    )
    .map(([sign, field, fraction]) => sign * ofBits(BigInt(field) * unit + fraction));
  const edges = [
    ...[0n, 1n, 2n, unit - 1n, unit, 2n * one + unit - 1n, one - 1n, one + 1n].map(ofBits),
    ...[0.5, 1, 1.5, 2, 2.5, 3, Number(unit), 2 * Number(unit), 2 ** 31, Infinity, NaN],
  ].flatMap((value) => [value, -value]);
  return {
    fractionBits,
    maxExponent: bias,
    /** Of the smallest positive value. */
    minExponent: 1 - bias - fractionBits,
    any,
    finite: any.filter(Number.isFinite),
    edges,
    pairs: (count: number) => [
      ...edges.flatMap((a) => edges.map((b) => [a, b])),
      ...sample(fc.tuple(any, any), count),
    ],
  };
}

export const FLOAT = {
  type: 'float' as const,
  mode: 'sf',
  suffix: '',
  argument: float,
  nearest: Math.fround,
  ...valuesOf(23, 127, (bits) => floatOfBits(Number(bits))),
};

export const LONG_DOUBLE = {
  type: 'longDouble' as const,
  mode: 'df',
  suffix: 'l',
  argument: longDouble,
  nearest: (x: number) => x,
  ...valuesOf(52, 1023, longDoubleOfBits),
};

export type Format = typeof FLOAT | typeof LONG_DOUBLE;
export const FORMATS = [FLOAT, LONG_DOUBLE];

/** The first few inputs for which the two differ: far quicker than an `expect` for each. */
export function disagreements<T>(
  inputs: T[],
  actual: (input: T) => unknown,
  expected: (input: T) => unknown,
) {
  return inputs
    .map((input) => ({ input, actual: actual(input), expected: expected(input) }))
    .filter((result) => !Object.is(result.actual, result.expected))
    .slice(0, 5);
}
