/** The conventions between translated code and the translator. See also `shared-memory.ts`. */

/**
 * The entry table says where translated code can be entered, with one word for each instruction.
 * The word is 0, or holds the region's index above the entry's number, which takes this many bits.
 */
export const ENTRY_BITS = 16;

/**
 * A region returns either the address to continue from, or a stop, which means that the interpreter
 * must run the instruction at that address. A stop also carries the cycles and instructions that
 * have not been counted yet, so each exit needs no code to count them. Addresses are even, so bit 0
 * is free to give the reason for the stop.
 */
export const Stop = {
  MARK: 1 << 30,
  ADDRESS_MASK: (1 << 18) - 2,
  /** Set if the instruction was about to reach outside RAM; clear if the burst is about to end. */
  LEFT_RAM: 1,
  CYCLES_SHIFT: 18,
  CYCLES_MASK: 0x7f,
  COUNT_SHIFT: 25,
  COUNT_MASK: 0x1f,
} as const;

/** The functions of the core that translated code calls. Each takes an address and a value. */
export enum Helper {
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
  /** This local and those after it hold temporary values within one instruction. */
  temporary,
}

export const LOCAL_COUNT = 16;
