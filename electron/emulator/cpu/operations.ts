/**
 * What the decoder makes of an instruction: four integers, `head`, `a`, `b` and `c`. Unless a
 * comment says otherwise, `a` and `b` are the sources' locations and `c` is the destination's.
 */
export enum Op {
  undecoded,
  illegal,
  nop,

  // Words in cells, given as indexes: the common cases, which need no checks.
  /** `a` is the value. */
  setCell,
  copyCell,
  addCells,
  subtractCells,
  /** The variant is an `AluOp`. */
  computeCells,
  /** From `[Wa+b]` to the cell `c`. */
  loadDisplaced,
  /** From the cell `c` to `[Wa+b]`. */
  storeDisplaced,

  /** `a` is the value. */
  moveLiteral,
  moveWord,
  moveByte,
  moveDouble,
  /** The variant is an `AluOp`, plus `REVERSED` to swap the sources once they are read. */
  computeWord,
  computeByte,
  shiftLeft,
  shiftRight,
  shiftRightSigned,
  signExtend,
  zeroExtend,
  /** To the registers from number `c` up. The variant has `SIGNED_A` and `SIGNED_B`. */
  multiply,
  /** `a` and `b` are register numbers. The variant has `SIGNED_A` and `LONG_DIVIDEND`. */
  divide,
  /** Of the bit `b` in `a`; the variant is a `BitOp`. */
  bit,

  // Skips: `c` is the length in words of the instruction to skip.
  /** If bit `b` of `a` equals the variant. */
  skipOnBit,
  /** The variant has `LESS`, `EQUAL` and `GREATER`. */
  skipOnComparison,

  // Jumps: `a` is the target.
  /** Bit n of `b` says whether to branch when the low four bits of SR are n. */
  branch,
  jump,
  /** `b` is the return address. */
  call,
  /** To the location `a`; the variant has `RELATIVE` and `LINKED`. */
  jumpComputed,
  return,
  returnLiteral,
  returnFromInterrupt,
  /** `a` is the size of the frame. */
  link,
  unlink,
  /** `a` is the count, or -1 for the location `b`. */
  repeat,
  /** The variant is a `RareOp`. */
  rare,
}

export enum BitOp {
  set,
  clear,
  toggle,
  testToCarry,
  testToZero,
  testToCarryAndSet,
  testToZeroAndSet,
  writeCarry,
  writeZero,
}

/** Operations that share one `Op`, named by their mnemonics. */
export enum RareOp {
  exch,
  swap,
  daw,
  ff1l,
  ff1r,
  fbcl,
  tblrdl,
  tblrdh,
  tblwtl,
  tblwth,
  'push.s',
  'pop.s',
  disi,
  pwrsav,
  clrwdt,
  reset,
}

export const Variant = {
  REVERSED: 16,
  SIGNED_A: 1,
  SIGNED_B: 2,
  LONG_DIVIDEND: 4,
  LESS: 1,
  EQUAL: 2,
  GREATER: 4,
  RELATIVE: 1,
  LINKED: 2,
} as const;

/** A head holds the `Op` in its low byte, the cycles in bits 8-9 and the variant from bit 16 up. */
export const Head = {
  BYTE: 1 << 10,
  /** A MOV, for which a read through the PSV window costs less. */
  MOVE: 1 << 11,
  /** Set once it has reached anything but RAM by an address, or has overrun the stack. */
  HAS_LEFT_RAM: 1 << 12,
} as const;

export const SLOTS_PER_INSTRUCTION = 4;
export const PROGRAM_ADDRESS_MASK = 0x7ffffe;
