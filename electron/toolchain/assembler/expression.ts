import { PSV_WINDOW_START } from '../../../shared/pic24/memory-map.ts';

/** A place in a section of the same object file. */
export interface SectionOffset {
  section: number;
  offset: number;
}

export interface UnaryExpression {
  operator: UnaryOperator;
  operand: Expression;
}

export interface BinaryExpression {
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

/** A string is the name of a symbol. */
export type Expression = number | string | SectionOffset | UnaryExpression | BinaryExpression;

/** A value that cannot be computed or does not fit. Whoever catches it knows the place. */
export class ValueError extends Error {}

export const PSV_PAGE_SIZE = 0x8000;

/** Operators whose operand is a program address, even for a symbol seen through the PSV window. */
export const ADDRESS_OPERATORS = {
  paddr: (address: number) => address,
  tblpage: (address: number) => address >>> 16,
  tbloffset: (address: number) => address & 0xffff,
  psvpage: (address: number) => Math.floor(address / PSV_PAGE_SIZE),
  psvoffset: (address: number) => PSV_WINDOW_START + (address % PSV_PAGE_SIZE),
};

export const UNARY_OPERATORS = {
  '-': (value: number) => 0 - value,
  '~': (value: number) => -1 - value,
  '!': (value: number) => Number(value === 0),
  /** The linker puts a jump in low memory for a function that 16 bits cannot address. */
  handle: (address: number) => address,
  ...ADDRESS_OPERATORS,
};

type Operation = (left: number, right: number) => number;

/** JavaScript's own bit operators stop at 32 bits, and GNU's assembler works in 64. */
function in64Bits(operation: (left: bigint, right: bigint) => bigint): Operation {
  return (left, right) => Number(BigInt.asIntN(64, operation(BigInt(left), BigInt(right))));
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new ValueError('division by zero');
  return value;
}

function shiftCount(count: bigint): bigint {
  if (count < 0n || count > 63n) throw new ValueError(`cannot shift by ${count} bits`);
  return count;
}

/** In GNU's assembler a true comparison has every bit set. */
const truth = (condition: boolean): number => (condition ? -1 : 0);

export const BINARY_OPERATORS = {
  '*': in64Bits((left, right) => left * right),
  '/': in64Bits((left, right) => left / divisor(right)),
  '%': in64Bits((left, right) => left % divisor(right)),
  '<<': in64Bits((left, right) => left << shiftCount(right)),
  '>>': in64Bits((left, right) => left >> shiftCount(right)),
  '|': in64Bits((left, right) => left | right),
  '&': in64Bits((left, right) => left & right),
  '^': in64Bits((left, right) => left ^ right),
  '!': in64Bits((left, right) => left | ~right),
  '+': in64Bits((left, right) => left + right),
  '-': in64Bits((left, right) => left - right),
  '==': (left, right) => truth(left === right),
  '!=': (left, right) => truth(left !== right),
  '<>': (left, right) => truth(left !== right),
  '<': (left, right) => truth(left < right),
  '<=': (left, right) => truth(left <= right),
  '>': (left, right) => truth(left > right),
  '>=': (left, right) => truth(left >= right),
  '&&': (left, right) => Number(left !== 0 && right !== 0),
  '||': (left, right) => Number(left !== 0 || right !== 0),
} satisfies Record<string, Operation>;

export type UnaryOperator = keyof typeof UNARY_OPERATORS;
export type BinaryOperator = keyof typeof BINARY_OPERATORS;

export function unary(operator: UnaryOperator, operand: Expression): Expression {
  return typeof operand === 'number' ? UNARY_OPERATORS[operator](operand) : { operator, operand };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return typeof left === 'number' && typeof right === 'number'
    ? BINARY_OPERATORS[operator](left, right)
    : { operator, left, right };
}

export function isSectionOffset(value: Expression | undefined): value is SectionOffset {
  return typeof value === 'object' && 'section' in value;
}

/** Calls `visit` for each symbol name and section offset in the expression. */
export function forEachReference(
  value: Expression,
  visit: (reference: string | SectionOffset) => void,
): void {
  if (typeof value === 'number') return;
  if (typeof value === 'string' || 'section' in value) visit(value);
  else if ('operand' in value) forEachReference(value.operand, visit);
  else {
    forEachReference(value.left, visit);
    forEachReference(value.right, visit);
  }
}

/** Bounds the walk through symbols defined by other symbols, which can loop or double. */
export const MAX_EXPRESSION_STEPS = 1000;
