/** Instructions that only compute: integer arithmetic, casts, addresses and structure members. */
import type { IrInstruction, InstructionOf, IrValue } from '../../ir/module.ts';
import { bitsOf, memberOf, membersOf, wordCountOf, type Type } from '../../ir/types.ts';
import {
  addOrSubtract,
  bitwise,
  displace,
  divide,
  multiply,
  shiftByConstant,
  shiftByRegister,
} from './arithmetic.ts';
import { numberWord, registerWord, ZERO, type Word } from './emitter.ts';
import type { Extension, Selected, Selection } from './selection.ts';

function resize(selection: Selection, value: IrValue, type: Type, extension: Extension): Selected {
  const count = wordCountOf(type);
  if (bitsOf(type) === bitsOf(value.type)) return selection.get(value);
  if (bitsOf(type) < bitsOf(value.type)) return { words: selection.words(value).slice(0, count) };
  const words = selection
    .extended(value, extension)
    .map((word) => (word.kind === 'frame' ? registerWord(selection.out.inRegister(word)) : word));
  const isWider = words.length < count;
  const fill = isWider && extension === 'sign' ? selection.signWord(words[words.length - 1]) : ZERO;
  return { words: [...words, ...Array<Word>(count - words.length).fill(fill)], extension };
}

function selectBitwise(selection: Selection, { opcode, operands }: IrInstruction): Selected {
  const op = opcode === 'or' ? 'ior' : opcode === 'and' ? 'and' : 'xor';
  const [left, right] = operands.map((operand) => selection.get(operand));
  const zeroExtended = [left, right].filter(({ extension }) => extension === 'zero').length;
  return {
    words: left.words.map((word, index) => bitwise(selection.out, op, word, right.words[index])),
    extension: zeroExtended >= (op === 'and' ? 1 : 2) ? 'zero' : undefined,
  };
}

function selectShift(selection: Selection, { opcode, operands }: IrInstruction): Selected {
  const [value, count] = operands;
  const op = opcode === 'shl' ? 'sl' : opcode === 'lshr' ? 'lsr' : 'asr';
  const extension = ({ sl: undefined, lsr: 'zero', asr: 'sign' } as const)[op];
  const source = selection.extended(value, extension);
  const words =
    count.kind === 'number'
      ? shiftByConstant(selection.out, op, source, Number(count.value & 0xffffn))
      : shiftByRegister(selection.out, op, source, selection.extended(count, 'zero')[0]);
  return { words, extension };
}

function selectDivision(selection: Selection, { opcode, operands }: IrInstruction): Selected {
  const extension = opcode[0] === 's' ? 'sign' : 'zero';
  const [[dividend], [divisor]] = operands.map((operand) => selection.extended(operand, extension));
  const [quotient, remainder] = divide(selection.out, extension === 'sign', dividend, divisor);
  return { words: [opcode.endsWith('div') ? quotient : remainder], extension };
}

function selectElementAddress(
  selection: Selection,
  { operands: [base, ...indices], scales, offset }: InstructionOf<'getelementptr'>,
): Word {
  const { out } = selection;
  let address = selection.word(base);
  // The constant part is free in an address known at link time, and often in the access itself.
  const isKnown = address.kind !== 'register';
  if (isKnown) address = displace(out, address, offset);
  indices.forEach((index, position) => {
    const [steps] = selection.extended(index, 'sign');
    const [bytes] = multiply(out, [steps], [numberWord(scales[position])]);
    const [start, distance] = [address, bytes].map((word) => out.inRegister(word));
    const [total] = addOrSubtract(out, 'add', [registerWord(start)], [registerWord(distance)]);
    const sum = { base: start, offset: 0, index: distance };
    address = { ...registerWord(out.inRegister(total)), sum };
  });
  return isKnown ? address : displace(out, address, offset);
}

/** Where a member's words start among those of the whole. */
function firstWordOf(type: Type, [index, ...deeper]: number[]): number {
  if (index === undefined) return 0;
  const before = membersOf(type).slice(0, index);
  const skipped = before.reduce((sum, member) => sum + wordCountOf(member.type), 0);
  return skipped + firstWordOf(memberOf(type, index).type, deeper);
}

export function selectValue(selection: Selection, instruction: IrInstruction): Selected {
  const { out } = selection;
  const { type, operands } = instruction;
  const [first, second] = operands;
  switch (instruction.opcode) {
    case 'add':
    case 'sub': {
      // A narrow constant such as -1 is shorter with its sign than as 255.
      const right = selection.extended(second, second.kind === 'number' ? 'sign' : undefined);
      return { words: addOrSubtract(out, instruction.opcode, selection.words(first), right) };
    }
    case 'mul':
      return { words: multiply(out, selection.words(first), selection.words(second)) };
    case 'and':
    case 'or':
    case 'xor':
      return selectBitwise(selection, instruction);
    case 'shl':
    case 'lshr':
    case 'ashr':
      return selectShift(selection, instruction);
    case 'sdiv':
    case 'udiv':
    case 'srem':
    case 'urem':
      return selectDivision(selection, instruction);
    case 'sext':
      return resize(selection, first, type, 'sign');
    case 'zext':
    case 'trunc':
    case 'bitcast':
    case 'ptrtoint':
    case 'ptrtoaddr':
    case 'inttoptr':
      return resize(selection, first, type, 'zero');
    case 'getelementptr':
      return { words: [selectElementAddress(selection, instruction)] };
    case 'extractvalue': {
      const start = firstWordOf(first.type, instruction.path);
      return { words: selection.words(first).slice(start, start + wordCountOf(type)) };
    }
    case 'insertvalue': {
      const start = firstWordOf(type, instruction.path);
      const member = selection.words(second);
      return { words: selection.words(first).toSpliced(start, member.length, ...member) };
    }
    default:
      throw new Error(`no instructions are known for '${instruction.opcode}'`);
  }
}
