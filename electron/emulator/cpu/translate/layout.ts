/** What translated code and the translator agree on. The data space lies at address 0 of memory. */
import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import { CELL_BYTES } from '../location.ts';

/**
 * 32-bit cells after the data space. A flag is kept in the form in which an operation has it at
 * hand, and is worked out only by whoever needs it.
 */
export enum Cell {
  budget,
  executed,
  /** Of the instruction being executed, or the last one. */
  address,
  stackLimit,
  /** As `Core.repeating`: 0 or 1. */
  repeating,
  /** C: 0 or 1. */
  carry,
  /** Z is set if this is 0. */
  nonZero,
  /** N is bit 15. */
  sign,
  /** The carries into each bit of the last sum: DC is bit 8, and OV is bit 15 xor bit 16. */
  carries,
}

export const CELL_COUNT = Cell.carries + 1;
export const CELLS_START = 4 * Math.ceil(CELL_BYTES / 4);

/** For each instruction, 0 or the way in: its region's place in the table, then its segment's. */
export const ENTRIES_START = CELLS_START + 4 * CELL_COUNT;
export const SEGMENT_BITS = 16;
export const MEMORY_PAGES = Math.ceil((ENTRIES_START + 2 * FLASH_END) / 0x10000);

/** Added to the address that a region returns, when the burst ends within the segment there. */
export const OUT_OF_BUDGET = 1 << 30;

/** What translated code leaves to the core. Each takes an address, a value and the budget. */
export enum Service {
  readByte,
  readWord,
  readHighWord,
  writeByte,
  writeWord,
  checkStack,
  beginRepeat,
}

export enum Local {
  /** The argument: the segment to go to. */
  segment,
  budget,
  executed,
  /** From here up they hold values within one instruction. */
  temporary,
}

export const LOCAL_COUNT = 16;
