/** The PIC24 has no floating-point unit: every operation becomes integer code or a library call. */
import type { IrInstruction, IrValue } from '../../ir/module.ts';
import { bitsOf, BOOLEAN, integer, WORD, type Type } from '../../ir/types.ts';
import { numberValue } from '../../ir/module.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

interface Format {
  /** In the names of the run-time helpers, as in `__addsf3`. */
  mode: string;
  /** Ends the names of the C library's functions, as in `sinf`. */
  suffix: string;
  sign: bigint;
  smallestNormal: bigint;
}

const SINGLE: Format = { mode: 'sf', suffix: 'f', sign: 1n << 31n, smallestNormal: 1n << 23n };
const LONG: Format = { mode: 'df', suffix: 'l', sign: 1n << 63n, smallestNormal: 1n << 52n };

function formatOf(type: Type): Format {
  return bitsOf(type) === 64 ? LONG : SINGLE;
}

function arithmetic(build: ExpressionBuilder, operation: string, x: IrValue, y: IrValue): IrValue {
  return build.call(`__${operation}${formatOf(x.type).mode}3`, x.type, [x, y]);
}

/** Each helper's result for a NaN makes its own relation false, and so the opposite one true. */
const COMPARISONS: Record<string, [helper: string, againstZero: string]> = {
  oeq: ['eq', 'eq'],
  une: ['ne', 'ne'],
  olt: ['lt', 'slt'],
  uge: ['lt', 'sge'],
  ole: ['le', 'sle'],
  ugt: ['le', 'sgt'],
  ogt: ['gt', 'sgt'],
  ule: ['gt', 'sle'],
  oge: ['ge', 'sge'],
  ult: ['ge', 'slt'],
  uno: ['unord', 'ne'],
  ord: ['unord', 'eq'],
};

function compare(build: ExpressionBuilder, predicate: string, operands: IrValue[]): IrValue {
  if (predicate === 'true' || predicate === 'false') {
    return numberValue(BOOLEAN, predicate === 'true' ? 1 : 0);
  }
  if (predicate === 'one' || predicate === 'ueq') {
    const [first, second] = predicate === 'one' ? ['olt', 'ogt'] : ['uno', 'oeq'];
    return build.binary('or', compare(build, first, operands), compare(build, second, operands));
  }
  const [helper, againstZero] = COMPARISONS[predicate];
  const { mode } = formatOf(operands[0].type);
  return build.compare(againstZero, build.call(`__${helper}${mode}2`, WORD, operands), 0);
}

function toInteger(
  build: ExpressionBuilder,
  value: IrValue,
  bits: number,
  isSigned: boolean,
): IrValue {
  const { mode } = formatOf(value.type);
  const name = `__fix${isSigned || bits < 32 ? '' : 'uns'}${mode}${bits > 32 ? 'di' : 'si'}`;
  return build.resize(build.call(name, integer(bits > 32 ? 64 : 32), [value]), bits, isSigned);
}

function fromInteger(
  build: ExpressionBuilder,
  value: IrValue,
  type: Type,
  isSigned: boolean,
): IrValue {
  const isLong = bitsOf(value.type) > 32;
  const name = `__float${isSigned ? '' : 'un'}${isLong ? 'di' : 'si'}${formatOf(type).mode}`;
  return build.call(name, type, [build.resize(value, isLong ? 64 : 32, isSigned)]);
}

export function expandFloat(
  build: ExpressionBuilder,
  instruction: IrInstruction,
): IrValue | undefined {
  const { opcode, operands, type } = instruction;
  const [x, y] = operands;
  switch (instruction.opcode) {
    case 'fadd':
    case 'fsub':
    case 'fmul':
    case 'fdiv':
      return arithmetic(build, opcode.slice(1), x, y);
    case 'frem':
      return build.call(`fmod${formatOf(type).suffix}`, type, operands);
    case 'fneg':
      return build.binary('xor', x, formatOf(type).sign);
    case 'fcmp':
      return compare(build, instruction.predicate, operands);
    case 'fpext':
      return build.call('__extendsfdf2', type, operands);
    case 'fptrunc':
      return build.call('__truncdfsf2', type, operands);
    case 'fptosi':
    case 'fptoui':
      return toInteger(build, x, bitsOf(type), opcode === 'fptosi');
    case 'sitofp':
    case 'uitofp':
      return fromInteger(build, x, type, opcode === 'sitofp');
    default:
      return undefined;
  }
}

/** The lowest and highest bit pattern of each class, in the order of `llvm.is.fpclass`'s mask. */
function classRanges({ sign, smallestNormal }: Format): bigint[][][] {
  const infinity = sign - smallestNormal;
  const quietNan = infinity + smallestNormal / 2n;
  const positive = [
    [0n, 0n],
    [1n, smallestNormal - 1n],
    [smallestNormal, infinity - 1n],
    [infinity, infinity],
  ];
  const negated = (range: bigint[]): bigint[] => range.map((bits) => bits + sign);
  const nans = [
    [infinity + 1n, quietNan - 1n],
    [quietNan, sign - 1n],
  ];
  return [
    ...nans.map((range) => [range, negated(range)]),
    ...positive.toReversed().map((range) => [negated(range)]),
    ...positive.map((range) => [range]),
  ];
}

function isOfClass(build: ExpressionBuilder, value: IrValue, mask: IrValue): IrValue {
  return classRanges(formatOf(value.type))
    .filter((_, bit) => mask.kind === 'number' && (mask.value >> BigInt(bit)) & 1n)
    .flat()
    .map(([low, high]) => build.compare('ule', build.binary('sub', value, low), high - low))
    .reduce((any, next) => build.binary('or', any, next), numberValue(BOOLEAN, 0));
}

/** Calls a function that gives its second result through a pointer. */
function callWithResultPointer(
  build: ExpressionBuilder,
  name: string,
  value: IrValue,
  type: Type,
): IrValue {
  const slot = build.add({ opcode: 'alloca', allocated: type, alignment: 2 }, WORD, []);
  const first = build.call(name, value.type, [value, slot]);
  return build.pair(
    first,
    build.add({ opcode: 'load', isVolatile: false, alignment: 2 }, type, [slot]),
  );
}

const LIBRARY_NAMES: Record<string, string> = { minnum: 'fmin', maxnum: 'fmax', roundeven: 'rint' };

/** `name` is an intrinsic's, without `llvm.` and its types. */
export function expandFloatIntrinsic(
  build: ExpressionBuilder,
  name: string,
  args: IrValue[],
): IrValue {
  const [x, y, z] = args;
  const { sign, suffix } = formatOf(x.type);
  switch (name) {
    case 'fabs':
      return build.binary('and', x, sign - 1n);
    case 'copysign':
      return build.binary('or', build.binary('and', x, sign - 1n), build.binary('and', y, sign));
    case 'canonicalize':
      return x;
    case 'is.fpclass':
      return isOfClass(build, x, y);
    case 'fmuladd':
      return arithmetic(build, 'add', arithmetic(build, 'mul', x, y), z);
    case 'powi':
      return build.call(`pow${suffix}`, x.type, [x, fromInteger(build, y, x.type, true)]);
    case 'ldexp':
      return build.call(`ldexp${suffix}`, x.type, [x, build.resize(y, 16, true)]);
    case 'frexp':
      return callWithResultPointer(build, `frexp${suffix}`, x, WORD);
    case 'modf':
      return callWithResultPointer(build, `modf${suffix}`, x, x.type);
    case 'sincos':
      return build.pair(
        build.call(`sin${suffix}`, x.type, [x]),
        build.call(`cos${suffix}`, x.type, [x]),
      );
    default:
      return build.call(`${LIBRARY_NAMES[name] ?? name}${suffix}`, build.original.type, args);
  }
}
