/**
 * Every instruction form of the PIC24F. The assembler, the disassembler and the emulator's decoder
 * are all driven by this table.
 *
 * A form is a bit pattern and a list of operands. In a pattern, 0 and 1 are the opcode, `x` is
 * ignored by the chip, `B` selects the byte form, and other letters are operand fields.
 */
import {
  decodeOperand,
  numberFits,
  registerFits,
  type BitField,
  type InstructionForm,
  type NumberField,
  type NumberOperand,
  type Operand,
  type OperandValue,
} from './instruction-format.ts';

/** Branch conditions. The first name of a value is the usual one; 7 is the plain branch. */
export const CONDITIONS: Readonly<Record<string, number>> = {
  ov: 0,
  c: 1,
  geu: 1,
  z: 2,
  eq: 2,
  n: 3,
  le: 4,
  lt: 5,
  leu: 6,
  nov: 8,
  nc: 9,
  ltu: 9,
  nz: 10,
  neq: 10,
  nn: 11,
  gt: 12,
  ge: 13,
  gtu: 14,
};

/** Makes an operand from a pattern's fields. `field('Nn')` is the bits of `N`, then those of `n`. */
type OperandMaker = (field: (letters: string) => BitField, byte: boolean) => Operand;

function numberField(bits: BitField, options: Partial<NumberField> = {}): NumberField {
  const { scale = 1, signed = false } = options;
  const span = 2 ** bits.length * scale;
  const min = signed ? -span / 2 : 0;
  return { bits, min, max: min + span - scale, alignment: scale, scale, signed, ...options };
}

function number(
  kind: NumberOperand['kind'],
  letters: string,
  word: Partial<NumberField> = {},
  byte = word,
): OperandMaker {
  return (field, isByte) => ({ kind, number: numberField(field(letters), isByte ? byte : word) });
}

function register(letter: string, pair = false): OperandMaker {
  return (field) => ({ kind: 'register', register: field(letter), pair });
}

function addressed(
  mode: string,
  letter: string,
  direct: 'any' | 'pair' | 'never' = 'any',
  index?: string,
): OperandMaker {
  return (field) => ({
    kind: 'addressed',
    mode: field(mode),
    register: field(letter),
    direct,
    ...(index && { indexRegister: field(index) }),
  });
}

function displaced(letter: string): OperandMaker {
  return (field, byte) => ({
    kind: 'displaced',
    register: field(letter),
    number: numberField(field('k'), { signed: true, scale: byte ? 1 : 2 }),
  });
}

// Operands, named as in the programmer's reference manual.
const Wb = register('w');
const Wns = register('s');
const Wnd = register('d');
const WnsPair = register('s', true);
const WndPair = register('d', true);
const Ws = addressed('p', 's');
const Wd = addressed('q', 'd');
const WsPair = addressed('p', 's', 'pair');
const WsIndirect = addressed('p', 's', 'never');
const WdIndirect = addressed('q', 'd', 'never');
const Wso = addressed('p', 's', 'any', 'w');
const Wdo = addressed('q', 'd', 'any', 'w');
const Wm = register('v');
const WmPair: OperandMaker = (field) => ({
  kind: 'register',
  register: field('v'),
  pair: true,
  upperRegister: field('t'),
});
const WREG: OperandMaker = () => ({ kind: 'wreg' });
const lit = number('literal', 'k');
const lit8 = number('literal', 'k', { min: -128 });
const lit10 = number('literal', 'k', {}, { min: -128, max: 255 });
const lit16 = number('literal', 'k', { min: -32768 });
const frameSize = number('literal', 'k', { scale: 2 });
const bit = number('literal', 'b', {}, { max: 7 });
const bitOfFileWord = number('literal', 'Hb');
const f = number('file', 'f', { alignment: 2, max: 0x1ffe }, {});
const fWord = number('file', 'f', { scale: 2 });
const target = number('target', 'Nn', { scale: 2 });
const branch = number('branch', 'n', { scale: 2, signed: true });
const condition = number('condition', 'c', { max: 14 });

interface FormOptions {
  cycles?: number;
  alias?: boolean;
  /** Further spellings. */
  also?: string[];
}

const forms: InstructionForm[] = [];

/** Adds a form, or its word and byte forms where the pattern has a `B`. */
function define(
  mnemonic: string,
  pattern: string,
  operands: OperandMaker[] = [],
  options: FormOptions = {},
): void {
  if (pattern.includes('B')) {
    define(mnemonic, pattern.replace('B', '0'), operands, { ...options, also: [`${mnemonic}.w`] });
    define(`${mnemonic}.b`, pattern.replace('B', '1'), operands, options);
    return;
  }
  const bits = [...pattern.replaceAll(' ', '')];
  const position = (index: number): number => (index < 24 ? 23 - index : 71 - index);
  const field = (letters: string): BitField =>
    [...letters].flatMap((letter) => bits.flatMap((at, i) => (at === letter ? [position(i)] : [])));
  const maskOf = (letters: string): number =>
    field(letters).reduce((mask, at) => (at < 24 ? mask | (1 << at) : mask), 0);
  const byte = mnemonic.endsWith('.b');
  forms.push({
    mnemonics: [mnemonic, ...(options.also ?? [])],
    operation: byte ? mnemonic.slice(0, -2) : mnemonic,
    byte,
    operands: operands.map((make) => make(field, byte)),
    opcode: maskOf('1'),
    mask: maskOf('01'),
    words: bits.length > 24 ? 2 : 1,
    cycles: options.cycles ?? 1,
    alias: options.alias ?? false,
  });
}

/** A form that exists only for words, and so may be written with `.w`. */
function defineWord(
  mnemonic: string,
  pattern: string,
  operands: OperandMaker[],
  options: FormOptions = {},
): void {
  define(mnemonic, pattern, operands, { ...options, also: [`${mnemonic}.w`] });
}

/** `op f` puts its result back in the file register, `op f,WREG` in W0. */
function defineFile(mnemonic: string, opcode: string): void {
  define(mnemonic, `${opcode}B1f ffff ffff ffff`, [f]);
  define(mnemonic, `${opcode}B0f ffff ffff ffff`, [f, WREG]);
}

// Arithmetic and logic with two sources. SUBR and SUBBR have no form with a 10-bit literal.
for (const [mnemonic, opcode, fileOpcode, literalOpcode] of [
  ['add', '0100 0', '1011 0100 0', '1011 0000 0'],
  ['addc', '0100 1', '1011 0100 1', '1011 0000 1'],
  ['sub', '0101 0', '1011 0101 0', '1011 0001 0'],
  ['subb', '0101 1', '1011 0101 1', '1011 0001 1'],
  ['and', '0110 0', '1011 0110 0', '1011 0010 0'],
  ['xor', '0110 1', '1011 0110 1', '1011 0010 1'],
  ['ior', '0111 0', '1011 0111 0', '1011 0011 0'],
  ['subr', '0001 0', '1011 1101 0'],
  ['subbr', '0001 1', '1011 1101 1'],
]) {
  define(mnemonic, `${opcode}www wBqq qddd d11k kkkk`, [Wb, lit, Wd]);
  define(mnemonic, `${opcode}www wBqq qddd dppp ssss`, [Wb, Ws, Wd]);
  if (literalOpcode) define(mnemonic, `${literalOpcode}Bkk kkkk kkkk dddd`, [lit10, Wnd]);
  defineFile(mnemonic, fileOpcode);
}

// Arithmetic, shifts and rotations with one source.
for (const [mnemonic, opcode, fileOpcode] of [
  ['sl', '1101 0000 0', '1101 0100 0'],
  ['lsr', '1101 0001 0', '1101 0101 0'],
  ['asr', '1101 0001 1', '1101 0101 1'],
  ['rlnc', '1101 0010 0', '1101 0110 0'],
  ['rlc', '1101 0010 1', '1101 0110 1'],
  ['rrnc', '1101 0011 0', '1101 0111 0'],
  ['rrc', '1101 0011 1', '1101 0111 1'],
  ['inc', '1110 1000 0', '1110 1100 0'],
  ['inc2', '1110 1000 1', '1110 1100 1'],
  ['dec', '1110 1001 0', '1110 1101 0'],
  ['dec2', '1110 1001 1', '1110 1101 1'],
  ['neg', '1110 1010 0', '1110 1110 0'],
  ['com', '1110 1010 1', '1110 1110 1'],
]) {
  define(mnemonic, `${opcode}Bqq qddd dppp ssss`, [Ws, Wd]);
  defineFile(mnemonic, fileOpcode);
}

for (const [mnemonic, opcode] of [
  ['sl', '1101 1101 0'],
  ['lsr', '1101 1110 0'],
  ['asr', '1101 1110 1'],
]) {
  defineWord(mnemonic, `${opcode}www wddd d100 kkkk`, [Wb, lit, Wnd]);
  defineWord(mnemonic, `${opcode}www wddd d000 ssss`, [Wb, Wns, Wnd]);
}

for (const [mnemonic, select] of [
  ['clr', '0'],
  ['setm', '1'],
]) {
  define(mnemonic, `1110 1011 ${select}Bqq qddd d000 0000`, [Wd]);
  define(mnemonic, `1110 1111 ${select}B1f ffff ffff ffff`, [f]);
  define(mnemonic, `1110 1111 ${select}B0x xxxx xxxx xxxx`, [WREG]);
}

define('se', '1111 1011 0000 0ddd dppp ssss', [Ws, Wnd], { also: ['se.b', 'se.w'] });
define('ze', '1111 1011 1000 0ddd dppp ssss', [Ws, Wnd], { also: ['ze.b', 'ze.w'] });
define('daw.b', '1111 1101 0100 0000 0000 ssss', [Wns]);

// Multiplication and division. A DIV is one step of eighteen, run under REPEAT #17.
define('mul.uu', '1011 1000 0www wddd d11k kkkk', [Wb, lit, WndPair]);
define('mul.uu', '1011 1000 0www wddd dppp ssss', [Wb, Ws, WndPair]);
define('mul.us', '1011 1000 1www wddd dppp ssss', [Wb, Ws, WndPair]);
define('mul.su', '1011 1001 0www wddd d11k kkkk', [Wb, lit, WndPair]);
define('mul.su', '1011 1001 0www wddd dppp ssss', [Wb, Ws, WndPair]);
define('mul.ss', '1011 1001 1www wddd dppp ssss', [Wb, Ws, WndPair]);
define('mul', '1011 1100 0B0f ffff ffff ffff', [f]);
define('div.s', '1101 1000 0xxx xvvv v000 ssss', [Wm, Wns], { also: ['div.sw'] });
define('div.sd', '1101 1000 0ttt tvvv v100 ssss', [WmPair, Wns]);
define('div.u', '1101 1000 1xxx xvvv v000 ssss', [Wm, Wns], { also: ['div.uw'] });
define('div.ud', '1101 1000 1ttt tvvv v100 ssss', [WmPair, Wns]);

// Comparisons.
define('cp0', '1110 0000 0000 0B00 0ppp ssss', [Ws]);
define('cp0', '1110 0010 0B0f ffff ffff ffff', [f]);
for (const [mnemonic, select] of [
  ['cp', '0'],
  ['cpb', '1'],
]) {
  define(mnemonic, `1110 0001 ${select}www wB00 011k kkkk`, [Wb, lit]);
  define(mnemonic, `1110 0001 ${select}www wB00 0ppp ssss`, [Wb, Ws]);
  define(mnemonic, `1110 0011 ${select}B0f ffff ffff ffff`, [f]);
}
define('cpsgt', '1110 0110 0www wBxx xxxx ssss', [Wb, Wns]);
define('cpslt', '1110 0110 1www wBxx xxxx ssss', [Wb, Wns]);
define('cpsne', '1110 0111 0www wBxx xxxx ssss', [Wb, Wns]);
define('cpseq', '1110 0111 1www wBxx xxxx ssss', [Wb, Wns]);

// Moves.
defineWord('mov', '0010 kkkk kkkk kkkk kkkk dddd', [lit16, Wnd]);
define('mov.b', '1011 0011 1100 kkkk kkkk dddd', [lit8, Wnd]);
define('mov', '0111 1www wBqq qddd dppp ssss', [Wso, Wdo]);
defineWord('mov', '1000 0fff ffff ffff ffff dddd', [fWord, Wnd]);
defineWord('mov', '1000 1fff ffff ffff ffff ssss', [Wns, fWord]);
define('mov', '1001 0kkk kBkk kddd dkkk ssss', [displaced('s'), Wnd]);
define('mov', '1001 1kkk kBkk kddd dkkk ssss', [Wns, displaced('d')]);
define('mov', '1011 0111 1B1f ffff ffff ffff', [WREG, f]);
defineFile('mov', '1011 1111 1');
define('mov.d', '1011 1110 0000 0ddd dppp ssss', [WsPair, WndPair], { cycles: 2 });
define('mov.d', '1011 1110 10qq qddd d000 ssss', [WnsPair, WdIndirect], { cycles: 2 });
defineWord('exch', '1111 1101 0000 0ddd d000 ssss', [Wns, Wnd]);
define('swap', '1111 1101 1B00 0000 0000 ssss', [Wns]);
define('tblrdl', '1011 1010 0Bqq qddd dppp ssss', [WsIndirect, Wd], { cycles: 2 });
define('tblrdh', '1011 1010 1Bqq qddd dppp ssss', [WsIndirect, Wd], { cycles: 2 });
define('tblwtl', '1011 1011 0Bqq qddd dppp ssss', [Ws, WdIndirect], { cycles: 2 });
define('tblwth', '1011 1011 1Bqq qddd dppp ssss', [Ws, WdIndirect], { cycles: 2 });

// The stack.
defineWord('push', '0111 1www w001 1111 1ppp ssss', [Wso], { alias: true });
defineWord('pop', '0111 1www w0qq qddd d100 1111', [Wdo], { alias: true });
define('push.d', '1011 1110 1001 1111 1000 ssss', [WnsPair], { cycles: 2, alias: true });
define('pop.d', '1011 1110 0000 0ddd d100 1111', [WndPair], { cycles: 2, alias: true });
defineWord('push', '1111 1000 ffff ffff ffff fff0', [fWord]);
defineWord('pop', '1111 1001 ffff ffff ffff fff0', [fWord]);
define('push.s', '1111 1110 1010 0000 0000 0000');
define('pop.s', '1111 1110 1000 0000 0000 0000');
define('lnk', '1111 1010 00kk kkkk kkkk kkk0', [frameSize]);
define('ulnk', '1111 1010 1000 0000 0000 0000');

// Bits. A file register's bit is addressed by its byte, so there the word form is an alias.
for (const [mnemonic, opcode] of [
  ['bset', '1010 1000'],
  ['bclr', '1010 1001'],
  ['btg', '1010 1010'],
  ['btst', '1010 1011'],
  ['btsts', '1010 1100'],
  ['btss', '1010 1110'],
  ['btsc', '1010 1111'],
]) {
  define(`${mnemonic}.b`, `${opcode} bbbf ffff ffff ffff`, [f, bit]);
  defineWord(mnemonic, `${opcode} bbbf ffff ffff fffH`, [fWord, bitOfFileWord], { alias: true });
}
define('bset', '1010 0000 bbbb 0B00 0ppp ssss', [Ws, bit]);
define('bclr', '1010 0001 bbbb 0B00 0ppp ssss', [Ws, bit]);
define('btg', '1010 0010 bbbb 0B00 0ppp ssss', [Ws, bit]);
defineWord('btss', '1010 0110 bbbb 0000 0ppp ssss', [Ws, bit]);
defineWord('btsc', '1010 0111 bbbb 0000 0ppp ssss', [Ws, bit]);
for (const [mnemonic, pattern, which] of [
  ['btst', '1010 0011 bbbb Z000 0ppp ssss', bit],
  ['btsts', '1010 0100 bbbb Z000 0ppp ssss', bit],
  ['btst', '1010 0101 Zwww w000 0ppp ssss', Wb],
  ['bsw', '1010 1101 Zwww w000 0ppp ssss', Wb],
] as const) {
  define(`${mnemonic}.c`, pattern.replace('Z', '0'), [Ws, which]);
  define(`${mnemonic}.z`, pattern.replace('Z', '1'), [Ws, which], { also: [mnemonic] });
}
defineWord('ff1r', '1100 1111 0000 0ddd dppp ssss', [Ws, Wnd]);
defineWord('ff1l', '1100 1111 1000 0ddd dppp ssss', [Ws, Wnd]);
defineWord('fbcl', '1101 1111 0000 0ddd dppp ssss', [Ws, Wnd]);

// Program flow.
const SECOND_WORD = 'xxxx xxxx xxxx xxxx xNNN NNNN';
define('bra', '0011 0111 nnnn nnnn nnnn nnnn', [branch], { cycles: 2 });
define('bra', '0011 cccc nnnn nnnn nnnn nnnn', [condition, branch]);
define('bra', '0000 0001 0110 0000 0000 ssss', [Wns], { cycles: 2 });
define('goto', `0000 0100 nnnn nnnn nnnn nnn0 ${SECOND_WORD}`, [target], { cycles: 2 });
define('goto', '0000 0001 0100 0000 0000 ssss', [Wns], { cycles: 2 });
define('call', `0000 0010 nnnn nnnn nnnn nnn0 ${SECOND_WORD}`, [target], { cycles: 2 });
define('call', '0000 0001 0000 0000 0000 ssss', [Wns], { cycles: 2 });
define('rcall', '0000 0111 nnnn nnnn nnnn nnnn', [branch], { cycles: 2 });
define('rcall', '0000 0001 0010 0000 0000 ssss', [Wns], { cycles: 2 });
define('return', '0000 0110 0000 0000 0000 0000', [], { cycles: 3 });
define('retfie', '0000 0110 0100 0000 0000 0000', [], { cycles: 3 });
define('retlw', '0000 0101 0Bkk kkkk kkkk dddd', [lit10, Wnd], { cycles: 3 });
define('repeat', '0000 1001 00kk kkkk kkkk kkkk', [lit]);
define('repeat', '0000 1001 1000 0000 0000 ssss', [Wns]);

// Control.
define('nop', '0000 0000 xxxx xxxx xxxx xxxx');
define('nopr', '1111 1111 xxxx xxxx xxxx xxxx');
define('disi', '1111 1100 00kk kkkk kkkk kkkk', [lit]);
define('reset', '1111 1110 0000 0000 0000 0000');
define('pwrsav', '1111 1110 0100 0000 0000 000k', [lit]);
define('clrwdt', '1111 1110 0110 0000 0000 0000');

/** Where two forms match a word, the earlier one is meant. */
export const INSTRUCTION_FORMS: readonly InstructionForm[] = forms;

const formsByMnemonic = new Map<string, InstructionForm[]>();
for (const form of forms) {
  for (const name of form.mnemonics) {
    formsByMnemonic.set(name, [...(formsByMnemonic.get(name) ?? []), form]);
  }
}

const formsByTopByte = Array.from({ length: 256 }, (_, top) =>
  forms.filter(({ alias, mask, opcode }) => !alias && (top & (mask >> 16)) === opcode >> 16),
);

/** The forms that a lower-case mnemonic, suffix included, can mean. */
export function formsNamed(mnemonic: string): readonly InstructionForm[] {
  return formsByMnemonic.get(mnemonic) ?? [];
}

export interface Instruction {
  form: InstructionForm;
  values: OperandValue[];
}

function isLegal(operand: Operand, { register, mode, number }: OperandValue): boolean {
  if (operand.kind === 'condition') return numberFits(operand.number, number);
  if (operand.kind !== 'register' && operand.kind !== 'addressed') return true;
  return registerFits(operand, register, mode);
}

/** Plain loops, as V8 takes longer to compile iterators than a run's start takes to decode. */
function readOperands({ operands }: InstructionForm, words: number[]): OperandValue[] | undefined {
  const values: OperandValue[] = [];
  for (let index = 0; index < operands.length; index++) {
    values.push(decodeOperand(operands[index], words));
    if (!isLegal(operands[index], values[index])) return undefined;
  }
  return values;
}

/** Gives nothing for an illegal opcode. Only CALL and GOTO look at `nextWord`. */
export function decodeInstruction(word: number, nextWord = 0): Instruction | undefined {
  const candidates = formsByTopByte[word >> 16];
  for (let index = 0; index < candidates.length; index++) {
    const form = candidates[index];
    const values = (word & form.mask) === form.opcode && readOperands(form, [word, nextWord]);
    if (values) return { form, values };
  }
  return undefined;
}
