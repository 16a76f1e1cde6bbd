import { Mode, type Operand, type OperandValue } from './instruction-format.ts';
import { CONDITIONS, decodeInstruction } from './instructions.ts';

export interface Disassembly {
  /** Text that the assembler turns back into the same instruction. */
  text: string;
  words: number;
}

export function hex(value: number): string {
  return `0x${value.toString(16)}`;
}

function formatAddressed({ register, mode, indexRegister }: OperandValue): string {
  const name = `w${register}`;
  if (mode === Mode.direct) return name;
  const inside = [name, `${name}--`, `${name}++`, `--${name}`, `++${name}`];
  return `[${mode === Mode.indexed ? `${name}+w${indexRegister}` : inside[mode - 1]}]`;
}

function formatOperand(operand: Operand, value: OperandValue, address: number): string {
  const { register, number } = value;
  switch (operand.kind) {
    case 'register':
    case 'addressed':
      return formatAddressed(value);
    case 'displaced':
      return `[w${register}${number < 0 ? '' : '+'}${number}]`;
    case 'literal':
      return `#${hex(number)}`;
    case 'file':
    case 'target':
      return hex(number);
    case 'branch':
      return hex((address + 2 + number) & 0x7fffff);
    case 'condition':
      return Object.keys(CONDITIONS).filter((name) => CONDITIONS[name] === number)[0];
    case 'wreg':
      return 'WREG';
  }
}

/** The instruction at a program address. An illegal opcode comes out as a `.pword`. */
export function disassemble(address: number, word: number, nextWord = 0): Disassembly {
  const instruction = decodeInstruction(word, nextWord);
  if (!instruction) return { text: `.pword ${hex(word)}`, words: 1 };
  const { form, values } = instruction;
  const operands = form.operands.map((operand, i) => formatOperand(operand, values[i], address));
  return { text: `${form.mnemonics[0]} ${operands.join(', ')}`.trimEnd(), words: form.words };
}
