/**
 * What the decoder makes of an instruction: four integers, `head`, `a`, `b` and `c`. Unless a
 * comment says otherwise, `a` and `b` are the sources' locations and `c` is the destination's.
 */
export enum Op {
  undecoded = 0,
  illegal = 1,
  nop = 2,

  // Words in cells, given as indexes: the common cases, which need no checks.
  /** `a` is the value. */
  setCell = 3,
  copyCell = 4,
  addCells = 5,
  addCellsWithCarry = 6,
  subtractCells = 7,
  subtractCellsWithBorrow = 8,
  andCells = 9,
  orCells = 10,
  xorCells = 11,
  /** The variant is an `AluOp`. */
  computeCells = 12,
  /** From `[Wa+b]` to the cell `c`. */
  loadDisplaced = 13,
  /** From the cell `c` to `[Wa+b]`. */
  storeDisplaced = 14,

  /** `a` is the value. */
  moveLiteral = 15,
  moveWord = 16,
  moveByte = 17,
  moveDouble = 18,
  /** The variant is an `AluOp`, plus `REVERSED` to swap the sources once they are read. */
  computeWord = 19,
  computeByte = 20,
  shiftLeft = 21,
  shiftRight = 22,
  shiftRightSigned = 23,
  signExtend = 24,
  zeroExtend = 25,
  /** To the registers from number `c` up. The variant has `SIGNED_A` and `SIGNED_B`. */
  multiply = 26,
  /** `a` and `b` are register numbers. The variant has `SIGNED_A` and `LONG_DIVIDEND`. */
  divide = 27,
  /** Of the bit `b` in `a`; the variant is a `BitOp`. */
  bit = 28,

  // Skips: `c` is the length in words of the instruction to skip.
  /** If bit `b` of `a` equals the variant. */
  skipOnBit = 29,
  /** The variant has `LESS`, `EQUAL` and `GREATER`. */
  skipOnComparison = 30,

  // Jumps: `a` is the target.
  /** Bit n of `b` says whether to branch when the low four bits of SR are n. */
  branch = 31,
  jump = 32,
  /** `b` is the return address. */
  call = 33,
  /** To the location `a`; the variant has `RELATIVE` and `LINKED`. */
  jumpComputed = 34,
  return = 35,
  returnLiteral = 36,
  returnFromInterrupt = 37,
  /** `a` is the size of the frame. */
  link = 38,
  unlink = 39,
  /** `a` is the count, or -1 for the location `b`. */
  repeat = 40,
  /** The variant is a `RareOp`. */
  rare = 41,
}

export enum BitOp {
  set = 0,
  clear = 1,
  toggle = 2,
  testToCarry = 3,
  testToZero = 4,
  testToCarryAndSet = 5,
  testToZeroAndSet = 6,
  writeCarry = 7,
  writeZero = 8,
}

/** Operations that are kept out of the interpreter's loop, named by their mnemonics. */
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
} as const;

export const SLOTS_PER_INSTRUCTION = 4;
