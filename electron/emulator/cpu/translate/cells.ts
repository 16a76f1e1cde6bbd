/**
 * Generates code that reads and writes the cells of `shared-memory.ts`, and converts the flags
 * between those cells and SR.
 */
import { Flag } from '../alu.ts';
import { Cell, CELLS_START, NEGATIVE_BITS } from '../shared-memory.ts';
import { and, bitOf, load, not, or, shiftLeft, store, unequal, xor } from './wasm.ts';
import type { Code, Value } from './wasm.ts';

const { C, Z, OV, N, DC } = Flag;

export const addressOfCell = (cell: Cell): number => CELLS_START + 4 * cell;
export const loadCell = (cell: Cell): Code[] => load(4, addressOfCell(cell));
export const storeCell = (cell: Cell, value: Value): Code[] => store(4, addressOfCell(cell), value);

export const isNonZero = (result: Value): Code[] => unequal(and(result, 0xffff), 0);
export const isNegative = (result: Value): Code[] => unequal(and(result, NEGATIVE_BITS), 0);
export const overflowOf = (carries: Value): Code[] => xor(bitOf(carries, 15), bitOf(carries, 16));

export function readStatus(): Code[] {
  const [result, carries] = [Cell.result, Cell.carries].map(loadCell);
  const fromBit0 = [
    loadCell(Cell.carry),
    not(and(result, 0xffff)),
    overflowOf(carries),
    isNegative(result),
    loadCell(Cell.repeating),
    and(loadCell(Cell.priority), 7),
  ];
  return fromBit0.reduce((word, field, bit) => or(word, shiftLeft(field, bit)), and(carries, DC));
}

/** Copies the flags of a word that is written to SR into their cells. */
export function writeFlags(status: Value): Code[] {
  return [
    storeCell(Cell.carry, and(status, C)),
    storeCell(Cell.result, or(xor(and(status, Z), Z), shiftLeft(and(status, N), 13))),
    storeCell(Cell.carries, or(shiftLeft(and(status, OV), 13), and(status, DC))),
  ];
}
