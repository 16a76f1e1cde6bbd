/** How an instruction's operands lie in its bits, and the way between the two. */

/** Bit positions, most significant first. Positions from 24 up lie in the second word. */
export type BitField = readonly number[];

/** The addressing modes of a W register, numbered as the mode field numbers them. */
export const Mode = {
  /** `Wn` */
  direct: 0,
  /** `[Wn]` */
  indirect: 1,
  /** `[Wn--]` */
  postDecrement: 2,
  /** `[Wn++]` */
  postIncrement: 3,
  /** `[--Wn]` */
  preDecrement: 4,
  /** `[++Wn]` */
  preIncrement: 5,
  /** `[Wn+Wb]` */
  indexed: 6,
} as const;

export interface NumberField {
  bits: BitField;
  /** A negative `min` with a `max` that needs every bit takes either reading of the bits. */
  min: number;
  max: number;
  /** The number must be a multiple of this. */
  alignment: 1 | 2;
  /** The bits hold the number divided by this. */
  scale: 1 | 2;
  signed: boolean;
}

export interface RegisterOperand {
  kind: 'register';
  register: BitField;
  /** The lower register of a pair, so even. */
  pair?: boolean;
  /** DIV also names the pair's upper register. */
  upperRegister?: BitField;
}

/** A register in any `Mode`; `Mode.indexed` only where there is an `indexRegister`. */
export interface AddressedOperand {
  kind: 'addressed';
  register: BitField;
  mode: BitField;
  indexRegister?: BitField;
  /** What `Mode.direct` means here: any register, the even one of a pair, or an error. */
  direct: 'any' | 'pair' | 'never';
}

/** `[Wn+offset]` */
export interface DisplacedOperand {
  kind: 'displaced';
  register: BitField;
  number: NumberField;
}

/**
 * - `literal`: `#n`.
 * - `file`: a data address.
 * - `target`: a program address.
 * - `branch`: a program address, given as its distance from the next instruction's address.
 * - `condition`: a value of `CONDITIONS`.
 */
export interface NumberOperand {
  kind: 'literal' | 'file' | 'target' | 'branch' | 'condition';
  number: NumberField;
}

/** The word `WREG`, which takes no bits. */
export interface WregOperand {
  kind: 'wreg';
}

export type Operand =
  RegisterOperand | AddressedOperand | DisplacedOperand | NumberOperand | WregOperand;

/** What an operand holds. The parts that its kind lacks are 0. */
export interface OperandValue {
  register: number;
  mode: number;
  indexRegister: number;
  number: number;
}

export interface InstructionForm {
  /** Lower case, with suffix: the usual spelling first, as in `['add', 'add.w']`. */
  mnemonics: readonly string[];
  /** What it does: the mnemonic without a size suffix, such as `add`, `mov.d` or `btst.c`. */
  operation: string;
  byte: boolean;
  operands: readonly Operand[];
  /** The first word is this form when `(word & mask) === opcode`. */
  opcode: number;
  mask: number;
  words: 1 | 2;
  /** Without what a taken branch, a skip or a read through the PSV window adds. */
  cycles: number;
  /** Another way to write some other form's bits: assembled, never decoded. */
  alias: boolean;
}

const WORD_BITS = 24;

function readField(words: readonly number[], field: BitField): number {
  let value = 0;
  for (let index = 0; index < field.length; index++) {
    const position = field[index];
    const bit = position < WORD_BITS ? words[0] >> position : words[1] >> (position - WORD_BITS);
    value = (value << 1) | (bit & 1);
  }
  return value;
}

/** Replaces the field's bits with the low bits of `value`. */
function writeField(words: number[], field: BitField, value: number): void {
  field.forEach((position, index) => {
    const word = position < WORD_BITS ? 0 : 1;
    const mask = 1 << (position % WORD_BITS);
    const set = (value >> (field.length - 1 - index)) & 1;
    words[word] = set ? words[word] | mask : words[word] & ~mask;
  });
}

export function numberFits({ min, max, alignment }: NumberField, value: number): boolean {
  return value >= min && value <= max && value % alignment === 0;
}

/** For a number that fits. A linker calls it again once it knows a symbol's value. */
export function writeNumber(words: number[], field: NumberField, value: number): void {
  writeField(words, field.bits, value / field.scale);
}

function readNumber(words: readonly number[], { bits, signed, scale }: NumberField): number {
  const unusedBits = 32 - bits.length;
  const value = readField(words, bits);
  return (signed ? (value << unusedBits) >> unusedBits : value) * scale;
}

/** Whether the operand can take this register in this mode. */
export function registerFits(operand: Operand, register: number, mode: number): boolean {
  if (operand.kind === 'register') return mode === Mode.direct && !(operand.pair && register & 1);
  if (operand.kind !== 'addressed') return false;
  if (mode >= Mode.indexed) return operand.indexRegister !== undefined;
  if (mode !== Mode.direct || operand.direct === 'any') return true;
  return operand.direct === 'pair' && register % 2 === 0;
}

/**
 * For values that fit (`registerFits`, `numberFits`). The two operands of MOV share one index
 * register, so the caller checks that they name the same.
 */
export function encodeOperands(
  form: InstructionForm,
  values: readonly Partial<OperandValue>[],
): number[] {
  const words = form.words === 1 ? [form.opcode] : [form.opcode, 0];
  form.operands.forEach((operand, index) => {
    const { register = 0, mode = Mode.direct, indexRegister = 0, number = 0 } = values[index];
    if ('register' in operand) writeField(words, operand.register, register);
    if ('number' in operand) writeNumber(words, operand.number, number);
    if (operand.kind === 'register' && operand.upperRegister) {
      writeField(words, operand.upperRegister, register + 1);
    }
    if (operand.kind !== 'addressed') return;
    writeField(words, operand.mode, mode);
    if (mode === Mode.indexed && operand.indexRegister) {
      writeField(words, operand.indexRegister, indexRegister);
    }
  });
  return words;
}

export function decodeOperand(operand: Operand, words: readonly number[]): OperandValue {
  const value = { register: 0, mode: 0, indexRegister: 0, number: 0 };
  if ('register' in operand) value.register = readField(words, operand.register);
  if ('number' in operand) value.number = readNumber(words, operand.number);
  if (operand.kind === 'addressed') {
    // The chip ignores the low bit of the indexed mode's number.
    value.mode = Math.min(readField(words, operand.mode), Mode.indexed);
    if (value.mode === Mode.indexed && operand.indexRegister) {
      value.indexRegister = readField(words, operand.indexRegister);
    }
  }
  return value;
}
