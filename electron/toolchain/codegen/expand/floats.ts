/** The PIC24 has no floating-point unit: every operation becomes integer code or a library call. */
import type { Instruction, Value } from '../../ir/module.ts';
import { bitsOf, BOOLEAN, FLOAT, integer, WORD, type Type } from '../../ir/types.ts';
import { numberValue } from '../../ir/module.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

const SIGN = 0x80000000;
const MAGNITUDE = 0x7fffffff;
const INFINITY = 0x7f800000;
const QUIET_NAN = 0x7fc00000;
const SMALLEST_NORMAL = 0x00800000;

const ARITHMETIC: Record<string, string> = {
  fadd: '__addsf3',
  fsub: '__subsf3',
  fmul: '__mulsf3',
  fdiv: '__divsf3',
  frem: 'fmodf',
};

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

function compare(build: ExpressionBuilder, predicate: string, operands: Value[]): Value {
  if (predicate === 'true' || predicate === 'false') {
    return numberValue(BOOLEAN, predicate === 'true' ? 1 : 0);
  }
  if (predicate === 'one' || predicate === 'ueq') {
    const [first, second] = predicate === 'one' ? ['olt', 'ogt'] : ['uno', 'oeq'];
    return build.binary('or', compare(build, first, operands), compare(build, second, operands));
  }
  const [helper, againstZero] = COMPARISONS[predicate];
  return build.compare(againstZero, build.call(`__${helper}sf2`, WORD, operands), 0);
}

function toInteger(build: ExpressionBuilder, value: Value, bits: number, isSigned: boolean): Value {
  const name = `__fix${isSigned || bits < 32 ? '' : 'uns'}sf${bits > 32 ? 'di' : 'si'}`;
  return build.resize(build.call(name, integer(bits > 32 ? 64 : 32), [value]), bits, isSigned);
}

function fromInteger(build: ExpressionBuilder, value: Value, isSigned: boolean): Value {
  const isLong = bitsOf(value.type) > 32;
  const name = `__float${isSigned ? '' : 'un'}${isLong ? 'di' : 'si'}sf`;
  return build.call(name, FLOAT, [build.resize(value, isLong ? 64 : 32, isSigned)]);
}

export function expandFloat(build: ExpressionBuilder, instruction: Instruction): Value | undefined {
  const { opcode, operands, type } = instruction;
  if (opcode in ARITHMETIC) return build.call(ARITHMETIC[opcode], FLOAT, operands);
  switch (instruction.opcode) {
    case 'fneg':
      return build.binary('xor', operands[0], SIGN);
    case 'fcmp':
      return compare(build, instruction.predicate, operands);
    case 'fptosi':
    case 'fptoui':
      return toInteger(build, operands[0], bitsOf(type), opcode === 'fptosi');
    case 'sitofp':
    case 'uitofp':
      return fromInteger(build, operands[0], opcode === 'sitofp');
    default:
      return undefined;
  }
}

/** The lowest and highest bit pattern of each class, in the order of `llvm.is.fpclass`'s mask. */
function classRanges(): number[][][] {
  const positive = [
    [0, 0],
    [1, SMALLEST_NORMAL - 1],
    [SMALLEST_NORMAL, INFINITY - 1],
    [INFINITY, INFINITY],
  ];
  const negated = (range: number[]): number[] => range.map((bits) => bits + SIGN);
  const nans = [
    [INFINITY + 1, QUIET_NAN - 1],
    [QUIET_NAN, MAGNITUDE],
  ];
  return [
    ...nans.map((range) => [range, negated(range)]),
    ...positive.toReversed().map((range) => [negated(range)]),
    ...positive.map((range) => [range]),
  ];
}

function isOfClass(build: ExpressionBuilder, value: Value, mask: Value): Value {
  return classRanges()
    .filter((_, bit) => mask.kind === 'number' && (mask.value >> BigInt(bit)) & 1n)
    .flat()
    .map(([low, high]) => build.compare('ule', build.binary('sub', value, low), high - low))
    .reduce((any, next) => build.binary('or', any, next), numberValue(BOOLEAN, 0));
}

/** Calls a function that gives its second result through a pointer. */
function callWithResultPointer(
  build: ExpressionBuilder,
  name: string,
  value: Value,
  type: Type,
): Value {
  const slot = build.add({ opcode: 'alloca', allocated: type, alignment: 2 }, WORD, []);
  const first = build.call(name, FLOAT, [value, slot]);
  return build.pair(
    first,
    build.add({ opcode: 'load', isVolatile: false, alignment: 2 }, type, [slot]),
  );
}

const LIBRARY_NAMES: Record<string, string> = { minnum: 'fmin', maxnum: 'fmax', roundeven: 'rint' };

/** `name` is an intrinsic's, without `llvm.` and its types. */
export function expandFloatIntrinsic(build: ExpressionBuilder, name: string, args: Value[]): Value {
  const [x, y, z] = args;
  switch (name) {
    case 'fabs':
      return build.binary('and', x, MAGNITUDE);
    case 'copysign':
      return build.binary('or', build.binary('and', x, MAGNITUDE), build.binary('and', y, SIGN));
    case 'canonicalize':
      return x;
    case 'is.fpclass':
      return isOfClass(build, x, y);
    case 'fmuladd':
      return build.call('__addsf3', FLOAT, [build.call('__mulsf3', FLOAT, [x, y]), z]);
    case 'powi':
      return build.call('powf', FLOAT, [x, fromInteger(build, y, true)]);
    case 'ldexp':
      return build.call('ldexpf', FLOAT, [x, build.resize(y, 16, true)]);
    case 'frexp':
      return callWithResultPointer(build, 'frexpf', x, WORD);
    case 'modf':
      return callWithResultPointer(build, 'modff', x, FLOAT);
    case 'sincos':
      return build.pair(build.call('sinf', FLOAT, [x]), build.call('cosf', FLOAT, [x]));
    default:
      return build.call(`${LIBRARY_NAMES[name] ?? name}f`, build.original.type, args);
  }
}
