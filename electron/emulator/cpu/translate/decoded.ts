/** A decoded instruction as the translator sees it, and where control can go from it. */
import { Head, Op, RareOp, Variant } from '../operations.ts';

/**
 * The operations that are translated under REPEAT: those of copies, fills and context switches. A
 * repeated NOP is faster in the interpreter.
 */
const REPEATABLE = [Op.moveWord, Op.moveByte, Op.computeWord, Op.computeByte];
/** These are rare, or change state that only the interpreter has. */
const LEFT_TO_INTERPRETER = [Op.undecoded, Op.illegal, Op.divide, Op.returnFromInterrupt];

/** The size of an operand, in bytes. */
export type Width = 1 | 2;

/** The four integers of `operations.ts`, with the head taken apart. */
export interface Decoded {
  address: number;
  op: Op;
  cycles: number;
  width: Width;
  hasLeftRam: boolean;
  variant: number;
  a: number;
  b: number;
  c: number;
}

export function decodedAt(code: Int32Array, address: number): Decoded {
  const slot = 2 * address;
  const head = code[slot];
  return {
    address,
    op: head & 0xff,
    cycles: (head >> 8) & 3,
    width: head & Head.BYTE ? 1 : 2,
    hasLeftRam: (head & Head.HAS_LEFT_RAM) !== 0,
    variant: head >> 16,
    a: code[slot + 1],
    b: code[slot + 2],
    c: code[slot + 3],
  };
}

export function isTranslatable(code: Int32Array, address: number): boolean {
  const { op, variant } = decodedAt(code, address);
  if (op === Op.rare) return variant === RareOp.swap || variant === RareOp.exch;
  if (op === Op.repeat) return REPEATABLE.includes(decodedAt(code, address + 2).op);
  return !LEFT_TO_INTERPRETER.includes(op);
}

/** Whether execution can continue with the next instruction. */
export function fallsThrough({ op }: Decoded): boolean {
  return op < Op.jump || op > Op.returnFromInterrupt;
}

/** The known addresses that this instruction jumps to, or that its call returns to. */
export function targetsOf({ address, op, variant, a, b, c }: Decoded): number[] {
  const next = address + 2;
  switch (op) {
    case Op.skipOnBit:
    case Op.skipOnComparison:
      return [next + 2 * c];
    case Op.branch:
    case Op.jump:
      return [a];
    case Op.call:
      return [b, a];
    case Op.jumpComputed:
      return variant & Variant.LINKED ? [next] : [];
    case Op.repeat:
      return [next];
    default:
      return [];
  }
}
