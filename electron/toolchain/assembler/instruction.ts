import {
  encodeOperands,
  type InstructionForm,
  Mode,
  type Operand,
  registerFits,
} from '../../../shared/pic24/instruction-format.ts';
import { CONDITIONS, formsNamed, INSTRUCTION_FORMS } from '../../../shared/pic24/instructions.ts';
import type { Assembly } from './assembly.ts';
import { type Cursor, quote } from './cursor.ts';
import { binary } from './expression.ts';
import type { FixupField } from './fields.ts';
import { newOperand, readOperand, type WrittenOperand } from './operands.ts';
import { nearestSpelling } from './spelling.ts';

const CONDITION = /[a-z]+(?=\s*,)/iy;
const WORD_BIT_OPERATION = /^(bset|bclr|btg|btsts?|btss|btsc)(\.w)?$/;

const FIELDS = new Map<Operand, FixupField>();
for (const operand of INSTRUCTION_FORMS.flatMap((form) => form.operands)) {
  if (!('number' in operand)) continue;
  const kind = operand.kind === 'displaced' ? 'offset' : operand.kind;
  FIELDS.set(operand, { kind, number: operand.number });
}

function readOperands(assembly: Assembly, mnemonic: string, cursor: Cursor): WrittenOperand[] {
  const operands: WrittenOperand[] = [];
  const start = cursor.start();
  const condition = mnemonic === 'bra' ? cursor.match(CONDITION)?.toLowerCase() : undefined;
  if (condition) {
    if (!Object.hasOwn(CONDITIONS, condition)) {
      const known = Object.keys(CONDITIONS).join(', ');
      cursor.fail(`unknown condition ${quote(condition)}; there are ${known}`, start);
    }
    operands.push({ ...newOperand('condition', start), value: CONDITIONS[condition] });
    cursor.expect(',');
  }
  cursor.list(() => operands.push(readOperand(assembly, cursor)));
  cursor.expectEnd();
  return operands;
}

function fits(operand: Operand, { shape, register, mode }: WrittenOperand): boolean {
  switch (operand.kind) {
    case 'register':
    case 'addressed':
      return shape === 'register' && registerFits(operand, register, mode);
    case 'file':
      return shape === 'address';
    case 'target':
    case 'branch':
      return shape === 'address' || shape === 'literal';
    default:
      return shape === operand.kind;
  }
}

function findForm(
  forms: readonly InstructionForm[],
  written: WrittenOperand[],
): InstructionForm | undefined {
  return forms.find(
    ({ operands }) =>
      operands.length === written.length &&
      operands.every((operand, index) => fits(operand, written[index])),
  );
}

/** Rewrites the spellings that ASM30 takes besides those of the instruction table. */
function normalise(mnemonic: string, written: WrittenOperand[]): string {
  if (written.length !== 2 || written[1].shape !== 'literal') return mnemonic;
  const [first, literal] = written;
  if (/^subb?(\.[bw])?$/.test(mnemonic)) written.reverse();
  // Bit 9 of a word is bit 1 of its upper byte, and the "word" may start at an odd address.
  const bit = literal.value;
  if (first.shape !== 'address' || typeof bit !== 'number' || bit < 0 || bit > 15) return mnemonic;
  const [, operation] = WORD_BIT_OPERATION.exec(mnemonic) ?? [];
  if (!operation) return mnemonic;
  if (bit >= 8) first.value = binary('+', first.value, 1);
  literal.value = bit % 8;
  return `${operation}.b`;
}

function describeOperand(operand: Operand): string {
  switch (operand.kind) {
    case 'register':
      return operand.pair ? 'even Wn' : 'Wn';
    case 'addressed':
      return { any: 'Wn or [Wn]', pair: 'even Wn or [Wn]', never: '[Wn]' }[operand.direct];
    case 'displaced':
      return '[Wn+offset]';
    case 'literal':
      return '#literal';
    case 'file':
      return 'address';
    case 'condition':
      return 'condition';
    case 'wreg':
      return 'WREG';
    default:
      return 'label';
  }
}

function mismatchMessage(mnemonic: string, forms: readonly InstructionForm[]): string {
  const choices = forms.map(({ operands }) => operands.map(describeOperand).join(', '));
  if (choices.join('') === '') return `'${mnemonic}' takes no operands`;
  return `the operands do not fit '${mnemonic}', which takes (${choices.join(') or (')})`;
}

function unknownMessage(mnemonic: string): string {
  const hint = nearestSpelling(
    mnemonic,
    INSTRUCTION_FORMS.flatMap((form) => form.mnemonics),
  );
  return `${quote(mnemonic)} is not a PIC24F instruction${hint ? `; did you mean '${hint}'?` : ''}`;
}

export function assembleInstruction(assembly: Assembly, mnemonic: string, cursor: Cursor): void {
  const forms = formsNamed(mnemonic);
  if (forms.length === 0) cursor.fail(unknownMessage(mnemonic), assembly.statementPosition);
  const { builder } = assembly;
  builder.alignInFlash();
  const start = cursor.start();
  const written = readOperands(assembly, mnemonic, cursor);
  const form =
    findForm(formsNamed(normalise(mnemonic, written)), written) ??
    cursor.fail(mismatchMessage(mnemonic, forms), start);
  const [source, destination] = written;
  const bothIndexed = source?.mode === Mode.indexed && destination?.mode === Mode.indexed;
  if (bothIndexed && source.indexRegister !== destination.indexRegister) {
    cursor.fail('both operands must use the same index register', destination.position);
  }

  const [offset] = encodeOperands(form, written).map((word) => builder.putWord(word));
  builder.section.hasInstructions = true;
  assembly.noteSource(offset);
  form.operands.forEach((operand, index) => {
    const field = FIELDS.get(operand);
    if (field) assembly.setField(offset, field, written[index].value, written[index].position);
  });

  // A computed branch counts the words of the jumps that follow it.
  if (builder.followsComputedBranch && form.words === 2) assembly.pin(builder);
  builder.followsComputedBranch =
    (mnemonic === 'bra' || mnemonic === 'rcall') && source.shape === 'register';
}
