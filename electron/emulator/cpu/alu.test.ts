import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ProcessorRig } from '../../../tests/support/processor-rig.ts';

/** The model works from the manual's definitions, on plain signed and unsigned numbers. */
interface Flags {
  C: boolean;
  Z: boolean;
  OV: boolean;
  N: boolean;
  DC: boolean;
}
type Outcome = { result: number } & Partial<Flags>;
type Model = (a: number, b: number, flags: Flags, bits: number) => Outcome;

const wrap = (value: number, bits: number) => Number(BigInt.asUintN(bits, BigInt(value)));
const signed = (value: number, bits: number) => Number(BigInt.asIntN(bits, BigInt(value)));

function logical(value: number, bits: number): Outcome {
  const result = wrap(value, bits);
  return { result, Z: result === 0, N: signed(result, bits) < 0 };
}

function arithmetic(a: number, sign: 1 | -1, b: number, extra: boolean, bits: number): Outcome {
  const on = (view: (value: number) => number) => view(a) + sign * (view(b) + Number(extra));
  // After a subtraction, a carry flag says that there was no borrow.
  const carries = (width: number) => {
    const value = on((x) => wrap(x, width));
    return sign > 0 ? value >= 2 ** width : value >= 0;
  };
  const exact = on((x) => signed(x, bits));
  const OV = exact !== signed(exact, bits);
  return { ...logical(exact, bits), OV, C: carries(bits), DC: carries(bits / 2) };
}

const sticky = (outcome: Outcome, { Z }: Flags) => ({ ...outcome, Z: outcome.Z && Z });

const BINARY: Record<string, Model> = {
  add: (a, b, _, bits) => arithmetic(a, 1, b, false, bits),
  addc: (a, b, f, bits) => sticky(arithmetic(a, 1, b, f.C, bits), f),
  sub: (a, b, _, bits) => arithmetic(a, -1, b, false, bits),
  subb: (a, b, f, bits) => sticky(arithmetic(a, -1, b, !f.C, bits), f),
  subr: (a, b, _, bits) => arithmetic(b, -1, a, false, bits),
  subbr: (a, b, f, bits) => sticky(arithmetic(b, -1, a, !f.C, bits), f),
  and: (a, b, _, bits) => logical(a & b, bits),
  ior: (a, b, _, bits) => logical(a | b, bits),
  xor: (a, b, _, bits) => logical(a ^ b, bits),
};

/** Shifts and rotations, on the digits as text. */
const moved =
  (move: (digits: string, carry: string) => [result: string, carry?: string]): Model =>
  (a, _, { C }, bits) => {
    const [result, carry] = move(a.toString(2).padStart(bits, '0'), C ? '1' : '0');
    return { ...logical(parseInt(result, 2), bits), C: carry ? carry === '1' : C };
  };

const UNARY: Record<string, Model> = {
  inc: (a, _, f, bits) => BINARY.add(a, 1, f, bits),
  inc2: (a, _, f, bits) => BINARY.add(a, 2, f, bits),
  dec: (a, _, f, bits) => BINARY.sub(a, 1, f, bits),
  dec2: (a, _, f, bits) => BINARY.sub(a, 2, f, bits),
  neg: (a, _, f, bits) => BINARY.sub(0, a, f, bits),
  com: (a, _, __, bits) => logical(-1 - a, bits),
  sl: moved((d) => [`${d.slice(1)}0`, d[0]]),
  lsr: moved((d) => [`0${d.slice(0, -1)}`, d.at(-1)]),
  asr: moved((d) => [d[0] + d.slice(0, -1), d.at(-1)]),
  rlc: moved((d, c) => [d.slice(1) + c, d[0]]),
  rlnc: moved((d) => [d.slice(1) + d[0]]),
  rrc: moved((d, c) => [c + d.slice(0, -1), d.at(-1)]),
  rrnc: moved((d) => [d.at(-1) + d.slice(0, -1)]),
};

const COMPARISONS = { cp: BINARY.sub, cpb: BINARY.subb };

/** Operands, then the addresses (or literals) of the sources and of the result. W6 to W8 point. */
type Shape = [operands: string, a: number, b: number | { literal: number }, to?: number];
const [A, B, TO] = [0x900, 0x902, 0x904];

const word = fc.oneof(
  fc.constantFrom(0, 1, 0xf, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff),
  fc.nat(0xffff),
);
const flag = fc.boolean();
const cases = fc.sample(
  fc.tuple(word, word, fc.record({ C: flag, Z: flag, OV: flag, N: flag, DC: flag })),
  { seed: 24, numRuns: 300 },
);
const statusOf = ({ C, Z, OV, N, DC }: Flags) => +C + 2 * +Z + 4 * +OV + 8 * +N + 256 * +DC;
const rig = new ProcessorRig('nop');

function check(mnemonic: string, model: Model, [operands, aAt, bAt, to]: Shape) {
  for (const bits of [16, 8]) {
    const text = `${mnemonic}${bits === 8 ? '.b' : ''} ${operands}`;
    rig.load(text);
    const wrong = cases.find(([a, b, flags]) => {
      rig.w.set([A, B, TO], 6);
      if (to !== undefined) rig.w[to / 2] = 0x5a5a;
      rig.w[aAt / 2] = a;
      if (typeof bAt === 'number') rig.w[bAt / 2] = b;
      const second = typeof bAt === 'number' ? b : bAt.literal;
      const { result, ...changed } = model(wrap(a, bits), wrap(second, bits), flags, bits);
      const target = (to ?? aAt) / 2;
      const before = rig.w[target];
      const expected = to === undefined ? before : before - wrap(before, bits) + result;

      rig.write('SR', statusOf(flags));
      rig.core.pc = rig.start;
      const cycles = rig.step();
      const status = statusOf({ ...flags, ...changed });
      return cycles !== 1 || rig.w[target] !== expected || rig.read('SR') !== status;
    });
    expect(wrong, text).toBeUndefined();
  }
}

describe('results, flags and cycles agree with the model', () => {
  it.each(Object.entries(BINARY))('%s', (mnemonic, model) => {
    const shapes: Shape[] = [
      ['w1, w2, w3', 2, 4, 6],
      ['w1, [w7], [w8]', 2, B, TO],
      ['w1, #19, w3', 2, { literal: 19 }, 6],
      ['0x900', A, 0, A],
      ['0x900, WREG', A, 0, 0],
    ];
    if (!['subr', 'subbr'].includes(mnemonic)) {
      shapes.push(['#200, w1', 2, { literal: 200 }, 2]);
    }
    for (const shape of shapes) check(mnemonic, model, shape);
  });

  it.each(Object.entries(UNARY))('%s', (mnemonic, model) => {
    check(mnemonic, model, ['w1, w3', 2, 4, 6]);
    check(mnemonic, model, ['[w6], [w8]', A, 4, TO]);
    check(mnemonic, model, ['0x900', A, 4, A]);
    check(mnemonic, model, ['0x900, WREG', A, 4, 0]);
  });

  it.each(Object.entries(COMPARISONS))('%s', (mnemonic, model) => {
    check(mnemonic, model, ['w1, w2', 2, 4]);
    check(mnemonic, model, ['w1, [w7]', 2, B]);
    check(mnemonic, model, ['w1, #31', 2, { literal: 31 }]);
    check(mnemonic, model, ['0x900', A, 0]);
  });

  it('cp0', () => {
    check('cp0', BINARY.sub, ['w1', 2, { literal: 0 }]);
    check('cp0', BINARY.sub, ['0x900', A, { literal: 0 }]);
  });

  it('mov, which sets flags only from a file register to itself or WREG', () => {
    check('mov', (a, _, __, bits) => logical(a, bits), ['0x900', A, 4, A]);
    check('mov', (a, _, __, bits) => logical(a, bits), ['0x900, WREG', A, 4, 0]);
    check('mov', (result) => ({ result }), ['WREG, 0x904', 0, 4, TO]);
    check('mov', (result) => ({ result }), ['[w6], w3', A, 4, 6]);
  });
});

it('branches on each condition as a comparison of signed or unsigned numbers says', () => {
  const s = (value: number) => signed(value, 16);
  const conditions: Record<string, (a: number, b: number) => boolean> = {
    z: (a, b) => a === b,
    nz: (a, b) => a !== b,
    ltu: (a, b) => a < b,
    leu: (a, b) => a <= b,
    gtu: (a, b) => a > b,
    geu: (a, b) => a >= b,
    lt: (a, b) => s(a) < s(b),
    le: (a, b) => s(a) <= s(b),
    gt: (a, b) => s(a) > s(b),
    ge: (a, b) => s(a) >= s(b),
    n: (a, b) => s(a - b) < 0,
    nn: (a, b) => s(a - b) >= 0,
    ov: (a, b) => s(a - b) !== s(a) - s(b),
    nov: (a, b) => s(a - b) === s(a) - s(b),
  };
  for (const [name, holds] of Object.entries(conditions)) {
    rig.load(`cp w1, w2 | bra ${name}, done | nop | nop`);
    const wrong = cases.find(([a, b]) => {
      rig.w.set([a, b], 1);
      rig.core.pc = rig.start;
      return rig.finish() !== (holds(a, b) ? 3 : 4);
    });
    expect(wrong, name).toBeUndefined();
  }
});

it('multiplies and divides as whole numbers do', () => {
  const as = (sign: string, value: number, bits = 16) =>
    sign === 's' ? signed(value, bits) : value;
  const run = (a: number, b: number, c = 0) => {
    rig.w.set([a, c, b], 4);
    rig.core.pc = rig.start;
    return rig.finish();
  };
  for (const signs of ['uu', 'us', 'su', 'ss']) {
    rig.load(`mul.${signs} w4, w6, w2`);
    for (const [a, b] of cases) {
      const product = wrap(as(signs[0], a) * as(signs[1], b), 32);
      expect([run(a, b), rig.w[2] + 0x10000 * rig.w[3]]).toEqual([1, product]);
    }
  }
  for (const suffix of ['u', 's', 'ud', 'sd']) {
    rig.load(`repeat #17 | div.${suffix} w4, w6`);
    for (const [a, b] of cases.filter(([, divisor]) => divisor !== 0)) {
      const upper = a % 3 === 0 ? 0xffff : a >> 4;
      const dividend = suffix[1] ? as(suffix[0], a + 0x10000 * upper, 32) : as(suffix, a);
      const quotient = Number(BigInt(dividend) / BigInt(as(suffix[0], b)));
      const remainder = Number(BigInt(dividend) % BigInt(as(suffix[0], b)));
      const overflows = quotient !== as(suffix[0], wrap(quotient, 16));
      expect([run(a, b, upper), rig.flags.includes('OV')]).toEqual([19, overflows]);
      if (overflows) continue;
      const flags = remainder === 0 ? 'Z' : remainder < 0 ? 'N' : '';
      expect([rig.w[0], rig.w[1], rig.flags]).toEqual([
        wrap(quotient, 16),
        wrap(remainder, 16),
        flags,
      ]);
    }
  }
});
