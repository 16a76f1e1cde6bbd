/**
 * Generates code for the operations of `Alu`. Operands must come from `SegmentWriter.hold`, as
 * results do.
 */
import { AluOp } from '../alu.ts';
import { TRUTH_TABLES } from '../decoder.ts';
import { Cell } from '../shared-memory.ts';
import { isNegative, isNonZero, overflowOf } from './cells.ts';
import type { Width } from './decoded.ts';
import type { SegmentWriter } from './segment-writer.ts';
import { add, and, bitOf, not, or, shiftLeft, shiftRight, xor } from './wasm.ts';
import type { Code, Value } from './wasm.ts';

const asWord = (result: Value, width: Width): Value =>
  width === 1 ? shiftLeft(result, 8) : result;

/** Sets Z if `bit` is 0, and leaves N. */
export function setZero(out: SegmentWriter, bit: Value): void {
  out.setFlag(Cell.result, or(shiftLeft(isNegative(out.flag(Cell.result)), 16), bit));
}

/** Sets N and Z. */
export function test(out: SegmentWriter, value: Value, width: Width = 2): Value {
  const result = out.hold(value);
  out.setFlag(Cell.result, asWord(result, width));
  return result;
}

function sum(out: SegmentWriter, op: AluOp, a: Value, operand: Value, width: Width): Value {
  const ones = (1 << (8 * width)) - 1;
  const subtracts = op === AluOp.sub || op === AluOp.subb;
  const chains = op === AluOp.addc || op === AluOp.subb;
  const b = subtracts ? xor(operand, ones) : operand;
  const total = out.hold(add(add(a, b), chains ? out.flag(Cell.carry) : Number(subtracts)));
  const result = out.hold(and(total, ones));
  let carries: Value = xor(xor(a, b), total);
  if (width === 1) {
    carries = out.hold(carries);
    carries = or(shiftLeft(and(carries, 0x180), 8), shiftLeft(and(carries, 0x10), 4));
  }
  out.setFlag(Cell.carries, carries);
  out.setFlag(Cell.carry, shiftRight(total, 8 * width));
  const word = asWord(result, width);
  out.setFlag(Cell.result, chains ? or(word, isNonZero(out.flag(Cell.result))) : word);
  return result;
}

export function compute(out: SegmentWriter, op: AluOp, a: Value, b: Value, width: Width): Value {
  const top = 8 * width - 1;
  const left = (incoming: Value): Value =>
    test(out, and(or(shiftLeft(a, 1), incoming), (2 << top) - 1), width);
  const right = (incoming: Value): Value =>
    test(out, or(shiftRight(a, 1), shiftLeft(incoming, top)), width);
  const carrying = (result: Value, bit: number): Value => {
    out.setFlag(Cell.carry, bitOf(a, bit));
    return result;
  };
  switch (op) {
    case AluOp.add:
    case AluOp.addc:
    case AluOp.sub:
    case AluOp.subb:
      return sum(out, op, a, b, width);
    case AluOp.and:
      return test(out, and(a, b), width);
    case AluOp.ior:
      return test(out, or(a, b), width);
    case AluOp.xor:
      return test(out, xor(a, b), width);
    case AluOp.test:
      return test(out, a, width);
    case AluOp.sl:
      return carrying(left(0), top);
    case AluOp.rlc:
      return carrying(left(out.flag(Cell.carry)), top);
    case AluOp.rlnc:
      return left(bitOf(a, top));
    case AluOp.lsr:
      return carrying(right(0), 0);
    case AluOp.asr:
      return carrying(right(bitOf(a, top)), 0);
    case AluOp.rrc:
      return carrying(right(out.flag(Cell.carry)), 0);
    case AluOp.rrnc:
      return right(bitOf(a, 0));
  }
}

/** Whether a branch with that truth table is taken. */
export function condition(out: SegmentWriter, truthTable: number): Code[] {
  const c = out.flag(Cell.carry);
  const z = not(and(out.flag(Cell.result), 0xffff));
  const n = isNegative(out.flag(Cell.result));
  const ov = overflowOf(out.flag(Cell.carries));
  const number = TRUTH_TABLES.indexOf(truthTable);
  const holds = [ov, c, z, n, or(z, xor(n, ov)), xor(n, ov), or(not(c), z)][number & 7];
  return number < 8 ? holds : not(holds);
}
