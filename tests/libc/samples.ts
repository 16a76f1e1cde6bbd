import fc from 'fast-check';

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

export const anyFloat = fc
  .tuple(
    fc.integer({ min: 0, max: 1 }),
    fc.oneof(
      fc.integer({ min: 0, max: 255 }),
      fc.integer({ min: 112, max: 142 }),
      fc.integer({ min: 124, max: 130 }),
      fc.constantFrom(0, 1, 2, 24, 25, 253, 254),
    ),
    bitPatterns(23),
  )
  .map(([sign, field, fraction]) => floatOfBits((sign << 31) | (field << 23) | Number(fraction)));

export const finiteFloat = anyFloat.filter(Number.isFinite);

export const EDGE_FLOATS = [
  ...[0, 1, 2, 0x7fffff, 0x800000, 0x7f7fffff, 0x3f7fffff, 0x3f800001].map(floatOfBits),
  ...[0.5, 1, 1.5, 2, 2.5, 3, 2 ** 23, 2 ** 24, 2 ** 31, Infinity, NaN],
].flatMap((value) => [value, -value]);

export function floatPairs(count: number) {
  const edges = EDGE_FLOATS.flatMap((a) => EDGE_FLOATS.map((b) => [a, b]));
  return [...edges, ...sample(fc.tuple(anyFloat, anyFloat), count)];
}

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
