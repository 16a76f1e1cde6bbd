/** What translated code and the translator agree on, beside `shared-memory.ts`. */

/** An entry is 0, or a region's place in the table and, in this many bits, the entry's number. */
export const ENTRY_BITS = 16;

/**
 * A region gives the address to go on from, or a stop: the instruction there is the interpreter's.
 * A stop also holds the cycles and instructions that have not been charged, which saves the code
 * that would charge them. It holds no address bit 0, so that bit says why it stopped.
 */
export const Stop = {
  MARK: 1 << 30,
  ADDRESS_MASK: (1 << 18) - 2,
  /** The instruction was about to leave RAM. Otherwise the burst is about to end. */
  STRAYED: 1,
  CYCLES_SHIFT: 18,
  CYCLES_MASK: 0x7f,
  COUNT_SHIFT: 25,
  COUNT_MASK: 0x1f,
} as const;

/** What translated code leaves to the core. Each takes an address and a value. */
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
  /** The argument: the entry to go to. */
  entry,
  budget,
  executed,
  /** From here up they hold values within one instruction. */
  temporary,
}

export const LOCAL_COUNT = 16;
