/**
 * Generates code for the operations of `interpreter.ts`, with the same effects in the same order.
 */
import { Mode } from '../../../../shared/pic24/instruction-format.ts';
import { FP, Kind, kindOf, POPPED, PUSHED, SP, throughRegister } from '../location.ts';
import { BitOp, Op, PROGRAM_ADDRESS_MASK, RareOp, Variant } from '../operations.ts';
import { Cell } from '../shared-memory.ts';
import { compute, condition, setZero, test } from './arithmetic.ts';
import { isNonZero } from './cells.ts';
import type { Decoded } from './decoded.ts';
import { Helper } from './layout.ts';
import type { SegmentWriter } from './segment-writer.ts';
import * as wasm from './wasm.ts';
import { add, and, bitOf, not, or, shiftLeft, shiftRight, signExtend, type Value } from './wasm.ts';

/** Where an instruction goes, if not to the next one. */
export interface Transfer {
  target: Value;
  /** Absent if the jump is always taken. */
  condition?: wasm.Code[];
  extraCycles?: number;
}

export function translateInstruction(out: SegmentWriter, decoded: Decoded): Transfer | undefined {
  const isSkipOrJump = decoded.op >= Op.skipOnBit && decoded.op <= Op.returnLiteral;
  if (isSkipOrJump) return transfer(out, decoded);
  operate(out, decoded);
  return undefined;
}

function operate(out: SegmentWriter, decoded: Decoded): void {
  const { op, width, variant, a, b, c } = decoded;
  switch (op) {
    case Op.nop:
      return;
    case Op.setCell:
      return out.setWord(c, a);
    case Op.copyCell:
      return out.setWord(c, out.word(a));
    case Op.addCells:
    case Op.subtractCells:
    case Op.computeCells:
      return out.setWord(c, compute(out, variant, out.hold(out.word(a)), out.hold(out.word(b)), 2));
    case Op.loadDisplaced:
      return out.setWord(c, out.load(throughRegister(Mode.indirect, a, b), 2));
    case Op.storeDisplaced:
      return out.store(throughRegister(Mode.indirect, a, b), 2, out.word(c));
    case Op.moveLiteral:
      return out.store(c, 2, a);
    case Op.moveWord:
    case Op.moveByte:
      return out.store(c, width, out.load(a, width));
    case Op.moveDouble:
      return moveDouble(out, a, c);
    case Op.computeWord:
    case Op.computeByte: {
      const sources = [out.load(a, width), out.load(b, width)];
      const [x, y] = variant & Variant.REVERSED ? sources.reverse() : sources;
      return out.store(c, width, compute(out, variant & 15, x, y, width));
    }
    case Op.shiftLeft:
    case Op.shiftRight:
    case Op.shiftRightSigned: {
      const shift = op === Op.shiftLeft ? shiftLeft : shiftRight;
      const value = op === Op.shiftRightSigned ? signExtend(2, out.word(a >> 9)) : out.word(a >> 9);
      return out.store(c, 2, test(out, and(shift(value, out.word(b >> 9)), 0xffff)));
    }
    case Op.signExtend: {
      const byte = out.load(a, 1);
      out.setFlag(Cell.carry, wasm.less(byte, 0x80));
      return out.store(c, 2, test(out, and(signExtend(1, byte), 0xffff)));
    }
    case Op.zeroExtend:
      out.setFlag(Cell.carry, 1);
      return out.store(c, 2, test(out, out.load(a, 1)));
    case Op.multiply:
      return multiply(out, decoded);
    case Op.bit:
      return changeBit(out, decoded);
    case Op.repeat:
      return out.beginRepeat(a < 0 ? out.word(b >> 9) : a);
    case Op.link:
      out.store(PUSHED, 2, out.word(FP));
      out.setWord(FP, out.word(SP));
      return out.setWord(SP, add(out.word(SP), a));
    case Op.unlink:
      out.setPointer(SP, out.word(FP));
      return out.setWord(FP, out.load(POPPED, 2));
    case Op.rare:
      return variant === RareOp.swap ? swap(out, decoded) : exchange(out, decoded);
    default:
      throw new Error(`The operation ${Op[op]} cannot be translated.`);
  }
}

function transfer(out: SegmentWriter, decoded: Decoded): Transfer {
  const { address, op, width, variant, a, b, c } = decoded;
  const next = address + 2;
  const skipIf = (holds: wasm.Code[]): Transfer => ({
    target: next + 2 * c,
    condition: holds,
    extraCycles: c,
  });
  const pushReturnAddress = (returnAddress: number): void => {
    out.store(PUSHED, 2, returnAddress & 0xffff);
    out.store(PUSHED, 2, returnAddress >> 16);
  };
  switch (op) {
    case Op.skipOnBit:
      return skipIf(wasm.equal(bitOf(out.load(a, width), out.word(b >> 9)), variant));
    case Op.skipOnComparison: {
      const [x, y] = [a, b].map((cell) => signExtend(width, out.word(cell >> 9)));
      if (variant === Variant.LESS) return skipIf(wasm.less(x, y));
      if (variant === Variant.GREATER) return skipIf(wasm.greater(x, y));
      return skipIf(variant === Variant.EQUAL ? wasm.equal(x, y) : wasm.unequal(x, y));
    }
    case Op.branch:
      return { target: a, condition: condition(out, b), extraCycles: 1 };
    case Op.jump:
      return { target: a };
    case Op.call:
      pushReturnAddress(b);
      return { target: a };
    case Op.jumpComputed: {
      const value = out.hold(out.word(a >> 9));
      if (variant & Variant.LINKED) pushReturnAddress(next);
      const isRelative = variant & Variant.RELATIVE;
      const target = isRelative ? add(next, shiftLeft(signExtend(2, value), 1)) : value;
      return { target: and(target, PROGRAM_ADDRESS_MASK) };
    }
    default: {
      const target = or(shiftLeft(out.load(POPPED, 2), 16), out.load(POPPED, 2));
      if (op === Op.returnLiteral) out.store(c, width, out.word(a >> 9));
      return { target: and(target, PROGRAM_ADDRESS_MASK) };
    }
  }
}

function moveDouble(out: SegmentWriter, from: number, to: number): void {
  const above = (address: Value): Value => out.hold(and(add(address, 2), 0xffff));
  let low: Value;
  let high: Value;
  if (kindOf(from) === Kind.cell) {
    low = out.hold(out.word(from >> 9));
    high = out.hold(out.word((from >> 9) + 1));
  } else {
    const address = out.resolve(from, 4);
    low = out.read(address, 2);
    high = out.read(above(address), 2, Helper.readHighWord);
  }
  if (kindOf(to) === Kind.cell) {
    out.setWord(to >> 9, low);
    out.setWord((to >> 9) + 1, high);
  } else {
    const address = out.resolve(to, 4);
    if (((to >> 4) & 15) === SP) out.checkStack(add(address, 2));
    out.write(address, 2, low);
    out.write(above(address), 2, high);
  }
}

function multiply(out: SegmentWriter, { width, variant, a, b, c }: Decoded): void {
  const factor = (location: number, isSigned: number): Value =>
    isSigned ? signExtend(2, out.load(location, width)) : out.load(location, width);
  const product = out.hold(
    wasm.multiply(factor(a, variant & Variant.SIGNED_A), factor(b, variant & Variant.SIGNED_B)),
  );
  out.setWord(c, product);
  if (width === 2) out.setWord(c + 1, shiftRight(product, 16));
}

function changeBit(out: SegmentWriter, { width, variant, a, b }: Decoded): void {
  const op: BitOp = variant;
  const bit = out.hold(and(out.word(b >> 9), 15));
  const address = kindOf(a) === Kind.cell ? undefined : out.resolve(a, width);
  const value = address === undefined ? out.load(a, width) : out.read(address, width);
  if (op === BitOp.testToCarry || op === BitOp.testToCarryAndSet) {
    out.setFlag(Cell.carry, bitOf(value, bit));
  } else if (op === BitOp.testToZero || op === BitOp.testToZeroAndSet) {
    setZero(out, bitOf(value, bit));
  }
  if (op === BitOp.testToCarry || op === BitOp.testToZero) return;

  let level: Value = op === BitOp.clear ? 0 : 1;
  if (op === BitOp.toggle) level = not(bitOf(value, bit));
  if (op === BitOp.writeCarry) level = out.flag(Cell.carry);
  if (op === BitOp.writeZero) level = isNonZero(out.flag(Cell.result));
  const result = out.hold(or(and(value, wasm.xor(shiftLeft(1, bit), -1)), shiftLeft(level, bit)));
  if (address === undefined) out.store(a, width, result);
  else out.write(address, width, result);
}

function swap(out: SegmentWriter, { width, a, c }: Decoded): void {
  const value = out.load(a, width);
  out.store(c, width, or(shiftRight(value, 4 * width), shiftLeft(value, 4 * width)));
}

function exchange(out: SegmentWriter, { a, b, c }: Decoded): void {
  const first = out.load(a, 2);
  out.store(b, 2, out.load(c, 2));
  out.store(c, 2, first);
}
