/**
 * The memory that the core shares with translated code: the data space at address 0, then 32-bit
 * variables (cells), then the table of the addresses at which translated code can be entered.
 */
import { FLASH_END } from '../../../shared/pic24/memory-map.ts';
import { DATA_SPACE_BYTES } from './location.ts';

export enum Cell {
  // The core's own state is kept here, so translated code need not copy it before it calls a
  // handler.
  budget,
  address,
  priority,
  stackLimit,
  /**
   * A peripheral can say in advance when its status will change, so translated code can read the
   * status without calling it. This is that register's address, or 0. See
   * `RegisterBus.predictStatus`.
   */
  predictedAddress,
  /**
   * The register reads as the low half until the budget is down to `predictedBudget`, and then as
   * the high half.
   */
  predictedWords,
  predictedBudget,

  // The rest are valid only while translated code runs.
  executed,
  /** As `Core.repeating`: 0 or 1. */
  repeating,
  // Each flag is kept in the form that is cheapest for an operation to store.
  /** C: 0 or 1. */
  carry,
  /** Z is set if the low half is 0, and N if one of `NEGATIVE_BITS` is set. */
  result,
  /** The carries into each bit of the last sum: DC is bit 8, and OV is bit 15 xor bit 16. */
  carries,
}

/** Bit 15 is the sign. Bit 16 lets N be set while the low half is 0, which sets Z too. */
export const NEGATIVE_BITS = 0x18000;

const CELL_COUNT = Cell.carries + 1;
export const CELLS_START = 4 * Math.ceil(DATA_SPACE_BYTES / 4);
/** A 32-bit entry for each instruction. */
export const ENTRIES_START = CELLS_START + 4 * CELL_COUNT;
export const MEMORY_PAGES = Math.ceil((ENTRIES_START + 2 * FLASH_END) / 0x10000);

export function createMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
}

export function cellsOf(memory: WebAssembly.Memory): Int32Array {
  return new Int32Array(memory.buffer, CELLS_START, CELL_COUNT);
}
