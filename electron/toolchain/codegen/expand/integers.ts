/** Integer operations that are too wide or too unusual to have instructions of their own. */
import { InputError } from '../../../../shared/diagnostic.ts';
import type { IrInstruction, PlainOpcode, IrValue } from '../../ir/module.ts';
import { bitsOf, integer, WORD } from '../../ir/types.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

const DIVISIONS: Record<string, string> = { sdiv: 'div', udiv: 'udiv', srem: 'mod', urem: 'umod' };
const SHIFTS: Record<string, string> = { shl: 'ashl', lshr: 'lshr', ashr: 'ashr' };

/** The width of the library's helper for operands of `bits`, and its name's suffix. */
function helperWidth(bits: number): [bits: number, suffix: string] {
  if (bits > 64) throw new InputError('this operation is not available above 64 bits');
  return bits > 32 ? [64, 'di'] : [32, 'si'];
}

/** Division rounds toward zero and a shift rounds down, so a negative dividend gets a bias. */
function divideByPowerOfTwo(build: ExpressionBuilder, dividend: IrValue, divisor: bigint): IrValue {
  const sign = build.binary('ashr', dividend, bitsOf(dividend.type) - 1);
  const biased = build.binary('add', dividend, build.binary('and', sign, divisor - 1n));
  return build.binary('ashr', biased, divisor.toString(2).length - 1);
}

export function expandWide(
  build: ExpressionBuilder,
  instruction: IrInstruction,
): IrValue | undefined {
  const { opcode, operands, type } = instruction;
  const bits = type.kind === 'scalar' ? type.bits : 0;
  if (bits <= 16) return undefined;
  const [left, right] = operands;
  const isSigned = opcode === 'sdiv' || opcode === 'srem' || opcode === 'ashr';
  const viaHelper = (name: string, second: (width: number) => IrValue): IrValue => {
    const [width, suffix] = helperWidth(bits);
    const args = [build.resize(left, width, isSigned), second(width)];
    return build.resize(build.call(`__${name}${suffix}3`, integer(width), args), bits);
  };
  const wholeRight = (width: number): IrValue => build.resize(right, width, isSigned);
  if (opcode === 'sdiv' && right.kind === 'number' && /^10+$/.test(right.value.toString(2))) {
    if (right.value >> BigInt(bits - 1) === 0n) return divideByPowerOfTwo(build, left, right.value);
  }
  if (opcode in DIVISIONS) return viaHelper(DIVISIONS[opcode], wholeRight);
  if (bits <= 32 || bits > 64) return undefined;
  if (opcode === 'mul') return viaHelper('mul', wholeRight);
  if (opcode in SHIFTS && right.kind !== 'number') {
    return viaHelper(SHIFTS[opcode], () => build.resize(right, 16));
  }
  return undefined;
}

function countBits(build: ExpressionBuilder, name: string, value: IrValue): IrValue {
  const bits = bitsOf(value.type);
  const [width, suffix] = helperWidth(bits);
  const helper = { ctpop: 'popcount', ctlz: 'clz', cttz: 'ctz' }[name];
  let count = build.call(`__${helper}${suffix}2`, WORD, [build.resize(value, width)]);
  if (name === 'ctlz') count = build.binary('sub', count, width - bits);
  if (name !== 'ctpop') count = build.select(build.compare('eq', value, 0), bits, count);
  return build.resize(count, bits);
}

/** Swaps neighbouring bits, then pairs, and so on up to the two halves. */
function reverseBits(build: ExpressionBuilder, value: IrValue): IrValue {
  const bits = bitsOf(value.type);
  const width = 2 ** Math.ceil(Math.log2(bits));
  let reversed = build.resize(value, width);
  for (let step = 1; step < width; step *= 2) {
    const mask = ((1n << BigInt(width)) - 1n) / ((1n << BigInt(step)) + 1n);
    const up = build.binary('shl', build.binary('and', reversed, mask), step);
    const down = build.binary('and', build.binary('lshr', reversed, step), mask);
    reversed = build.binary('or', up, down);
  }
  return build.resize(build.binary('lshr', reversed, width - bits), bits);
}

function funnelShift(
  build: ExpressionBuilder,
  isLeft: boolean,
  [high, low, count]: IrValue[],
): IrValue {
  const bits = bitsOf(high.type);
  const [kept, keptShift, incoming, incomingShift] = isLeft
    ? ([high, 'shl', low, 'lshr'] as const)
    : ([low, 'lshr', high, 'shl'] as const);
  if (count.kind === 'number') {
    const distance = Number(count.value % BigInt(bits));
    if (distance === 0) return kept;
    const entering = build.binary(incomingShift, incoming, bits - distance);
    return build.binary('or', build.binary(keptShift, kept, distance), entering);
  }
  const distance =
    bits & (bits - 1) ? build.binary('urem', count, bits) : build.binary('and', count, bits - 1);
  // In two steps, because a shift by the whole width is not defined.
  const rest = build.binary('sub', bits - 1, distance);
  const entering = build.binary(incomingShift, build.binary(incomingShift, incoming, 1), rest);
  return build.binary('or', build.binary(keptShift, kept, distance), entering);
}

/** Works the operation out in twice the width, where it cannot overflow. */
function checkedArithmetic(build: ExpressionBuilder, name: string, args: IrValue[]): IrValue {
  const isSigned = name[0] === 's';
  const opcode = name.slice(1, 4) as PlainOpcode;
  const bits = bitsOf(args[0].type);
  const width = opcode === 'mul' ? bits * 2 : bits + 2;
  const [left, right] = args.map((argument) => build.resize(argument, width, isSigned));
  const exact = build.binary(opcode, left, right);
  const wrapped = build.resize(exact, bits);
  const overflows = build.compare('ne', exact, build.resize(wrapped, width, isSigned));
  if (!name.endsWith('.sat')) return build.pair(wrapped, overflows);
  if (!isSigned) return build.select(overflows, opcode === 'add' ? -1 : 0, wrapped);
  const sign = build.resize(build.binary('ashr', exact, width - 1), bits);
  const limit = build.binary('xor', sign, (1n << BigInt(bits - 1)) - 1n);
  return build.select(overflows, limit, wrapped);
}

/** `name` is an intrinsic's, without `llvm.` and its types. */
export function expandIntegerIntrinsic(
  build: ExpressionBuilder,
  name: string,
  args: IrValue[],
): IrValue | undefined {
  const [x, y] = args;
  if (/^[su](add|sub|mul)\.(sat|with\.overflow)$/.test(name)) {
    return checkedArithmetic(build, name, args);
  }
  switch (name) {
    case 'expect':
    case 'expect.with.probability':
    case 'ptr.annotation':
    case 'threadlocal.address':
      return x;
    case 'ptrmask':
      return build.binary('and', x, y);
    case 'abs':
      return build.select(build.compare('slt', x, 0), build.binary('sub', 0, x), x);
    case 'smin':
    case 'umin':
      return build.select(build.compare(`${name[0]}lt`, x, y), x, y);
    case 'smax':
    case 'umax':
      return build.select(build.compare(`${name[0]}gt`, x, y), x, y);
    case 'scmp':
    case 'ucmp': {
      const isAbove = build.compare(`${name[0]}gt`, x, y);
      const notBelow = build.resize(isAbove, bitsOf(build.original.type));
      return build.select(build.compare(`${name[0]}lt`, x, y), -1, notBelow);
    }
    case 'ctpop':
    case 'ctlz':
    case 'cttz':
      return countBits(build, name, x);
    case 'bitreverse':
      return reverseBits(build, x);
    case 'fshl':
    case 'fshr':
      return funnelShift(build, name === 'fshl', args);
    default:
      return undefined;
  }
}
