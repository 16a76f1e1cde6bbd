import { Mode, type Operand, type OperandValue } from '../../../shared/pic24/instruction-format.ts';
import { decodeInstruction, type Instruction } from '../../../shared/pic24/instructions.ts';
import { AluOp, Flag } from './alu.ts';
import {
  ALL_ONES,
  atAddress,
  constant,
  DISCARD,
  Kind,
  kindOf,
  POPPED,
  PUSHED,
  throughRegister,
  wordIndexOf,
} from './location.ts';
import { BitOp, Head, Op, PROGRAM_ADDRESS_MASK, RareOp, Variant } from './operations.ts';

type Decoded = [op: Op, a?: number, b?: number, c?: number, variant?: number];

const W0 = atAddress(0, true);

function locate(operand: Operand, value: OperandValue, written: boolean): number {
  const { register, mode, indexRegister, number } = value;
  if (operand.kind === 'wreg') return W0;
  if (operand.kind === 'literal') return constant(number);
  if (operand.kind === 'file') return atAddress(number, written);
  if (operand.kind === 'displaced') return throughRegister(Mode.indirect, register, number);
  if (mode === Mode.direct) return atAddress(2 * register, written);
  return throughRegister(mode, register, indexRegister);
}

/** An instruction at its place in the program, in the terms that the rules below need. */
class Site {
  readonly byte: boolean;
  readonly count: number;
  readonly next: number;

  constructor(
    private readonly instruction: Instruction,
    address: number,
    private readonly nextWord: number,
  ) {
    this.byte = instruction.form.byte;
    this.count = instruction.values.length;
    this.next = address + 2 * instruction.form.words;
  }

  is(index: number, kind: Operand['kind']): boolean {
    return this.instruction.form.operands[index]?.kind === kind;
  }

  number(index: number): number {
    return this.instruction.values[index].number;
  }

  register(index: number): number {
    return this.instruction.values[index].register;
  }

  source(index: number): number {
    return locate(this.instruction.form.operands[index], this.instruction.values[index], false);
  }

  destination(index = this.count - 1): number {
    return locate(this.instruction.form.operands[index], this.instruction.values[index], true);
  }

  target(index: number): number {
    return (this.number(index) + (this.is(index, 'branch') ? this.next : 0)) & PROGRAM_ADDRESS_MASK;
  }

  get skippedWords(): number {
    return decodeInstruction(this.nextWord)?.form.words ?? 1;
  }
}

type Rule = (site: Site) => Decoded;

const isCell = (location: number): boolean => kindOf(location) === Kind.cell;

function move(byte: boolean, from: number, to: number): Decoded {
  if (byte) return [Op.moveByte, from, 0, to];
  if (isCell(from) && isCell(to)) return [Op.copyCell, wordIndexOf(from), 0, wordIndexOf(to)];
  const displaced = (op: Op, pointer: number, cell: number): Decoded => [
    op,
    (pointer >> 4) & 15,
    pointer >> 8,
    wordIndexOf(cell),
  ];
  if (kindOf(from) === Kind.indirect && isCell(to)) return displaced(Op.loadDisplaced, from, to);
  if (kindOf(to) === Kind.indirect && isCell(from)) return displaced(Op.storeDisplaced, to, from);
  return [Op.moveWord, from, 0, to];
}

const CELL_OPS: Partial<Record<AluOp, Op>> = {
  [AluOp.add]: Op.addCells,
  [AluOp.sub]: Op.subtractCells,
};

function compute(site: Site, op: AluOp, a: number, b: number, to: number, swap = false): Decoded {
  if (site.byte || !isCell(a) || !isCell(b) || !isCell(to)) {
    const variant = op | (swap ? Variant.REVERSED : 0);
    return [site.byte ? Op.computeByte : Op.computeWord, a, b, to, variant];
  }
  const left = wordIndexOf(swap ? b : a);
  const right = wordIndexOf(swap ? a : b);
  return [CELL_OPS[op] ?? Op.computeCells, left, right, wordIndexOf(to), op];
}

/** `op Wb,Ws,Wd`, `op #lit,Wn` and `op f{,WREG}`. */
function binary(op: AluOp, swap = false): Rule {
  return (site) => {
    const to = site.destination();
    if (site.count === 3) return compute(site, op, site.source(0), site.source(1), to, swap);
    if (site.is(0, 'file')) return compute(site, op, site.source(0), W0, to, swap);
    return compute(site, op, site.source(1), site.source(0), to);
  };
}

/** `op Ws,Wd` and `op f{,WREG}`, as an operation with a constant. */
function unary(op: AluOp, other = constant(0), swap = false): Rule {
  return (site) => compute(site, op, site.source(0), other, site.destination(), swap);
}

function shift(byOne: AluOp, byMany: Op): Rule {
  return (site) =>
    site.count === 3
      ? [byMany, site.source(0), site.source(1), site.destination()]
      : unary(byOne)(site);
}

function compare(op: AluOp): Rule {
  return (site) => compute(site, op, site.source(0), site.count > 1 ? site.source(1) : W0, DISCARD);
}

function multiply(signs: number): Rule {
  return (site) => [Op.multiply, site.source(0), site.source(1), site.register(2), signs];
}

function divide(variant: number): Rule {
  return (site) => [Op.divide, site.register(0), site.register(1), 0, variant];
}

function bit(op: BitOp): Rule {
  return (site) => [Op.bit, site.destination(0), site.source(1), 0, op];
}

function skip(op: Op, variant: number): Rule {
  return (site) => [op, site.source(0), site.source(1), site.skippedWords, variant];
}

function jump(variant: number): Rule {
  return (site) =>
    site.is(0, 'register')
      ? [Op.jumpComputed, site.source(0), 0, 0, variant]
      : [variant & Variant.LINKED ? Op.call : Op.jump, site.target(0), site.next];
}

/** Bit n says whether the condition holds when the low four bits of SR are n. */
function truthTable(condition: number): number {
  let table = 0;
  for (let flags = 0; flags < 16; flags++) {
    const [c, z, ov, n] = [Flag.C, Flag.Z, Flag.OV, Flag.N].map((flag) => (flags & flag) !== 0);
    const holds = [ov, c, z, n, z || n !== ov, n !== ov, !c || z][condition & 7];
    // Conditions from 8 up are the opposites of those below.
    if (holds === condition < 8) table |= 1 << flags;
  }
  return table;
}

export const TRUTH_TABLES = Array.from({ length: 16 }, (_, condition) => truthTable(condition));

function rare(op: RareOp): Rule {
  return (site) => {
    if (site.count === 0) return [Op.rare, 0, 0, 0, op];
    if (site.is(0, 'literal')) return [Op.rare, site.number(0), 0, 0, op];
    return [Op.rare, site.source(0), site.destination(0), site.destination(), op];
  };
}

const { SIGNED_A, SIGNED_B, LONG_DIVIDEND, LESS, EQUAL, GREATER, RELATIVE, LINKED } = Variant;

/** One rule for each `operation` of the instruction table. */
const RULES: Record<string, Rule> = {
  add: binary(AluOp.add),
  addc: binary(AluOp.addc),
  sub: binary(AluOp.sub),
  subb: binary(AluOp.subb),
  subr: binary(AluOp.sub, true),
  subbr: binary(AluOp.subb, true),
  and: binary(AluOp.and),
  ior: binary(AluOp.ior),
  xor: binary(AluOp.xor),
  inc: unary(AluOp.add, constant(1)),
  inc2: unary(AluOp.add, constant(2)),
  dec: unary(AluOp.sub, constant(1)),
  dec2: unary(AluOp.sub, constant(2)),
  neg: unary(AluOp.sub, constant(0), true),
  com: unary(AluOp.xor, ALL_ONES),
  rlc: unary(AluOp.rlc),
  rlnc: unary(AluOp.rlnc),
  rrc: unary(AluOp.rrc),
  rrnc: unary(AluOp.rrnc),
  sl: shift(AluOp.sl, Op.shiftLeft),
  lsr: shift(AluOp.lsr, Op.shiftRight),
  asr: shift(AluOp.asr, Op.shiftRightSigned),
  se: (site) => [Op.signExtend, site.source(0), 0, site.destination()],
  ze: (site) => [Op.zeroExtend, site.source(0), 0, site.destination()],
  cp: compare(AluOp.sub),
  cpb: compare(AluOp.subb),
  cp0: (site) => compute(site, AluOp.sub, site.source(0), constant(0), DISCARD),

  mul: (site) => [Op.multiply, W0, site.source(0), 2],
  'mul.uu': multiply(0),
  'mul.us': multiply(SIGNED_B),
  'mul.su': multiply(SIGNED_A),
  'mul.ss': multiply(SIGNED_A | SIGNED_B),
  'div.u': divide(0),
  'div.ud': divide(LONG_DIVIDEND),
  'div.s': divide(SIGNED_A),
  'div.sd': divide(SIGNED_A | LONG_DIVIDEND),

  mov: (site) => {
    const to = site.destination();
    // Alone among the moves, `mov f` and `mov f,WREG` set flags.
    if (site.is(0, 'file') && !site.is(1, 'register')) return unary(AluOp.test)(site);
    if (site.byte || !site.is(0, 'literal')) return move(site.byte, site.source(0), to);
    return isCell(to)
      ? [Op.setCell, site.number(0), 0, wordIndexOf(to)]
      : [Op.moveLiteral, site.number(0), 0, to];
  },
  'mov.d': (site) => [Op.moveDouble, site.source(0), 0, site.destination()],
  clr: (site) => move(site.byte, constant(0), site.destination()),
  setm: (site) => move(site.byte, ALL_ONES, site.destination()),
  push: (site) => move(false, site.source(0), PUSHED),
  pop: (site) => move(false, POPPED, site.destination()),
  lnk: (site) => [Op.link, site.number(0)],
  ulnk: () => [Op.unlink],

  bset: bit(BitOp.set),
  bclr: bit(BitOp.clear),
  btg: bit(BitOp.toggle),
  btst: bit(BitOp.testToZero),
  'btst.z': bit(BitOp.testToZero),
  'btst.c': bit(BitOp.testToCarry),
  btsts: bit(BitOp.testToZeroAndSet),
  'btsts.z': bit(BitOp.testToZeroAndSet),
  'btsts.c': bit(BitOp.testToCarryAndSet),
  'bsw.z': bit(BitOp.writeZero),
  'bsw.c': bit(BitOp.writeCarry),
  btsc: skip(Op.skipOnBit, 0),
  btss: skip(Op.skipOnBit, 1),
  cpslt: skip(Op.skipOnComparison, LESS),
  cpseq: skip(Op.skipOnComparison, EQUAL),
  cpsgt: skip(Op.skipOnComparison, GREATER),
  cpsne: skip(Op.skipOnComparison, LESS | GREATER),

  bra: (site) =>
    site.is(0, 'condition')
      ? [Op.branch, site.target(1), TRUTH_TABLES[site.number(0)]]
      : jump(RELATIVE)(site),
  goto: jump(0),
  call: jump(LINKED),
  rcall: jump(RELATIVE | LINKED),
  return: () => [Op.return],
  retlw: (site) => [Op.returnLiteral, site.source(0), 0, site.destination()],
  retfie: () => [Op.returnFromInterrupt],
  repeat: (site) =>
    site.is(0, 'literal') ? [Op.repeat, site.number(0)] : [Op.repeat, -1, site.source(0)],
  nop: () => [Op.nop],
  nopr: () => [Op.nop],
};

/** Firmware uses the same few thousand words again and again. */
const known = new Map<number, readonly number[]>();
const MAX_KNOWN = 0x8000;

/** The four integers of `operations.ts`. They depend on the next word too. */
export function decode(address: number, word: number, nextWord: number): readonly number[] {
  const slots = known.get(word) ?? decodeUncached(address, word, nextWord);
  const op: Op = slots[0] & 0xff;
  const dependsOnPlace = op >= Op.skipOnBit && op <= Op.call;
  if (!dependsOnPlace && known.size < MAX_KNOWN) known.set(word, slots);
  return slots;
}

function decodeUncached(address: number, word: number, nextWord: number): number[] {
  const instruction = decodeInstruction(word, nextWord);
  if (!instruction) return [Op.illegal | (1 << 8), word, 0, 0];
  const { operation, byte, cycles } = instruction.form;
  const rule = RULES[operation] ?? rare(RareOp[operation as keyof typeof RareOp]);
  // An indexed loop: V8 takes longer to compile an iterator than decoding takes at the start of a
  // run.
  const {
    0: op,
    1: a = 0,
    2: b = 0,
    3: c = 0,
    4: variant = 0,
  } = rule(new Site(instruction, address, nextWord));
  const traits = (byte ? Head.BYTE : 0) | (operation.startsWith('mov') ? Head.MOVE : 0);
  return [op | (cycles << 8) | traits | (variant << 16), a, b, c];
}
