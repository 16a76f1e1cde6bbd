/**
 * A decoded operand, packed into one small integer: its kind in bits 0-3, a W register in bits 4-7
 * and a signed number above them.
 *
 * The quickest kind is the cell: a place in the data space's array that can be used with no check
 * and no side effect. W registers and RAM are cells, and so are the constants and the scratch word
 * that lie past the end of RAM. `inc w1,w2` and `add _count` are thereby the same operation.
 */
import { Mode } from '../../../shared/pic24/instruction-format.ts';
import { RAM_END, RAM_START } from '../../../shared/pic24/memory-map.ts';

/** From `indirect` to `indexed` these are the chip's own mode numbers. */
export enum Kind {
  cell = 0,
  indirect = 1,
  postDecrement = 2,
  postIncrement = 3,
  preDecrement = 4,
  preIncrement = 5,
  indexed = 6,
  /** A fixed address that is no cell. */
  absolute = 7,
}

/** The W registers that are the frame pointer and the stack pointer. */
export const FP = 14;
export const SP = 15;

/** Literals have at most 10 bits; the constant after them is 0xFFFF. */
export const CONSTANT_COUNT = 0x400;
export const CONSTANTS_START = RAM_END;
const ALL_ONES_ADDRESS = CONSTANTS_START + 2 * CONSTANT_COUNT;
const SCRATCH_ADDRESS = ALL_ONES_ADDRESS + 2;
export const DATA_SPACE_BYTES = SCRATCH_ADDRESS + 2;

function pack(kind: Kind, register: number, number: number): number {
  return kind | (register << 4) | (number << 8);
}

export const ALL_ONES = pack(Kind.cell, 0, ALL_ONES_ADDRESS);
/** Takes the result of a comparison. */
export const DISCARD = pack(Kind.cell, 0, SCRATCH_ADDRESS);

export function constant(value: number): number {
  return pack(Kind.cell, 0, CONSTANTS_START + 2 * value);
}

/** A write to W15 cannot use the cell, because bit 0 must stay clear. */
export function atAddress(address: number, written: boolean): number {
  const isRam = address >= RAM_START && address < RAM_END;
  const isRegister = address < 2 * SP + (written ? 0 : 2);
  return pack(isRam || isRegister ? Kind.cell : Kind.absolute, 0, address);
}

/** `number` is the offset of `Mode.indirect`, or the index register of `Mode.indexed`. */
export function throughRegister(mode: number, register: number, number = 0): number {
  return pack(mode, register, number);
}

export const PUSHED = throughRegister(Mode.postIncrement, SP);
export const POPPED = throughRegister(Mode.preDecrement, SP);

export function kindOf(location: number): Kind {
  return location & 15;
}

/** A cell's place among the data space's words. */
export function wordIndexOf(cell: number): number {
  return cell >> 9;
}
