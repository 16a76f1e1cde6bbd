/** Comparisons and what is built on them. They set the flags and branch; few become a 0 or 1. */
import type { IrInstruction, InstructionOf, IrValue } from '../../ir/module.ts';
import { bitsOf } from '../../ir/types.ts';
import {
  literal,
  MAX_LITERAL_5,
  read,
  readOrMemory,
  type Condition,
  type MachineBlock,
} from '../machine.ts';
import { secondOperand, soleBit } from './arithmetic.ts';
import {
  numberOf,
  numberWord,
  registerWord,
  ZERO,
  type InstructionEmitter,
  type Word,
} from './emitter.ts';
import type { Selected, Selection } from './selection.ts';

const CONDITIONS: Record<string, Condition> = {
  eq: 'z',
  ne: 'nz',
  slt: 'lt',
  sle: 'le',
  sgt: 'gt',
  sge: 'ge',
  ult: 'ltu',
  ule: 'leu',
  ugt: 'gtu',
  uge: 'geu',
};

type Branch = (ifTrue: MachineBlock, ifFalse: MachineBlock) => void;

/** Sets the flags as `left - right` would. */
export function compareWords(
  out: InstructionEmitter,
  left: Word[],
  right: Word[],
  suffix = '',
): void {
  const constant = left.length === 1 ? numberOf(right[0]) : undefined;
  if (constant === 0) return out.emit(`cp0${suffix}`, [readOrMemory(out.inRegister(left[0]))]);
  if (constant !== undefined && constant >= 0x10000 - MAX_LITERAL_5) {
    out.compute('add', read(out.inRegister(left[0])), literal(0x10000 - constant));
    return;
  }
  left.forEach((word, index) => {
    const operands = [read(out.inRegister(word)), secondOperand(out, right[index])];
    out.emit(index === 0 ? `cp${suffix}` : 'cpb', operands);
  });
}

function testBit(selection: Selection, value: IrValue, bit: number): void {
  const register = selection.out.inRegister(selection.words(value)[bit >> 4]);
  selection.out.emit('btst', [readOrMemory(register), literal(bit & 15)]);
}

/** The value and bit of `value & (1 << bit)`. */
function maskedBit(selection: Selection, masked: IrValue): [IrValue, number] | undefined {
  const source = selection.uses.definitionOf(masked);
  if (source?.opcode !== 'and' || isLogical(source)) return undefined;
  const [value, mask] = source.operands;
  const fits = mask.kind === 'number' && mask.value <= 0x80000000n;
  const bit = fits ? soleBit(Number(mask.value) | 0) : undefined;
  return bit === undefined ? undefined : [value, bit];
}

function compare(selection: Selection, { predicate, operands }: InstructionOf<'icmp'>): Condition {
  const { out } = selection;
  const [left, right] = operands;
  const bits = bitsOf(left.type);
  const condition = CONDITIONS[predicate];
  const constant = right.kind === 'number' ? BigInt.asIntN(bits, right.value) : undefined;
  const isZeroTest = constant === 0n && (predicate === 'eq' || predicate === 'ne');

  const masked = isZeroTest ? maskedBit(selection, left) : undefined;
  if (masked) {
    testBit(selection, ...masked);
    return condition;
  }
  if ((predicate === 'slt' && constant === 0n) || (predicate === 'sgt' && constant === -1n)) {
    testBit(selection, left, bits - 1);
    return predicate === 'slt' ? 'nz' : 'z';
  }
  if (bits === 8) {
    const [byte] = selection.words(right);
    const against = byte.kind === 'number' ? numberWord(byte.value & 0xff) : byte;
    compareWords(out, selection.words(left), [against], '.b');
    return condition;
  }
  const extension = predicate[0] === 's' ? 'sign' : 'zero';
  const words = selection.extended(left, extension);
  if (isZeroTest && words.length > 1) {
    const registers = words.map((word) => out.inRegister(word));
    registers.reduce((any, next) => out.compute('ior', read(any), readOrMemory(next)).register);
  } else compareWords(out, words, selection.extended(right, extension));
  return condition;
}

/** `&&`, `||`, `!` or `?:` on truth values. */
function isLogical({ opcode, type, operands }: IrInstruction): boolean {
  if (type.kind !== 'scalar' || type.bits !== 1) return false;
  if (opcode === 'xor') return operands[1].kind === 'number' && operands[1].value === 1n;
  return opcode === 'and' || opcode === 'or' || opcode === 'select';
}

export function isCondition(instruction: IrInstruction): boolean {
  return instruction.opcode === 'icmp' || isLogical(instruction);
}

/** Whether a condition is worked out where it is branched on, and never held in a register. */
export function isDeferred(selection: Selection, condition: IrInstruction): boolean {
  if (!isCondition(condition)) return false;
  const { uses } = selection;
  const users = uses.usersOf(condition);
  const isCheap = condition.opcode === 'icmp' && bitsOf(condition.operands[0].type) <= 16;
  if (users.length > 1 && !isCheap) return false;
  return users.every((user) => {
    if (user.opcode === 'br' || isLogical(user)) return true;
    const choices = user.operands.slice(1);
    return (
      user.opcode === 'select' && !choices.some((each) => uses.definitionOf(each) === condition)
    );
  });
}

function branchOnDefinition(selection: Selection, condition: IrInstruction): Branch {
  const { out } = selection;
  const [first, second, third] = condition.operands;
  return (ifTrue, ifFalse) => {
    if (condition.opcode === 'icmp') {
      return out.leave(compare(selection, condition), ifTrue, ifFalse);
    }
    if (condition.opcode === 'xor') return branchOn(selection, first)(ifFalse, ifTrue);
    const { opcode } = condition;
    // What decides the whole once the first operand is true, and once it is false.
    const rest =
      opcode === 'and' ? [second, false] : opcode === 'or' ? [true, second] : [second, third];
    const blocks = rest.map((next) => {
      if (typeof next === 'boolean') return next ? ifTrue : ifFalse;
      return next.kind === 'number' ? (next.value ? ifTrue : ifFalse) : out.newBlock();
    });
    branchOn(selection, first)(blocks[0], blocks[1]);
    rest.forEach((next, index) => {
      if (typeof next === 'boolean' || next.kind === 'number') return;
      out.enter(blocks[index]);
      branchOn(selection, next)(ifTrue, ifFalse);
    });
  };
}

export function branchOn(selection: Selection, value: IrValue): Branch {
  const definition = selection.uses.definitionOf(value);
  if (definition && isDeferred(selection, definition)) {
    return branchOnDefinition(selection, definition);
  }
  return (ifTrue, ifFalse) => {
    testBit(selection, value, 0);
    selection.out.leave('nz', ifTrue, ifFalse);
  };
}

/** Starts from one choice and overwrites it with the other if the branch says so. */
function choose(out: InstructionEmitter, branch: Branch, ifTrue: Word[], ifFalse: Word[]): Word[] {
  // Starting from a variable often costs nothing, since its register can become the result's.
  const startsTrue = ifTrue[0].kind === 'register' && ifFalse[0].kind !== 'register';
  const [start, other] = startsTrue ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
  const registers = start.map((word) => out.copied(word));
  const [overwrite, done] = [out.newBlock(), out.newBlock()];
  if (startsTrue) branch(done, overwrite);
  else branch(overwrite, done);
  out.enter(overwrite);
  other.forEach((word, index) => out.copy(word, registers[index]));
  out.leave('jump', done);
  out.enter(done);
  return registers.map(registerWord);
}

export function selectTruthValue(selection: Selection, condition: IrInstruction): Selected {
  const branch = branchOnDefinition(selection, condition);
  return { words: choose(selection.out, branch, [numberWord(1)], [ZERO]), extension: 'zero' };
}

export function selectChoice(selection: Selection, { operands }: IrInstruction): Selected {
  const [ifTrue, ifFalse] = operands.slice(1).map((operand) => selection.get(operand));
  return {
    words: choose(selection.out, branchOn(selection, operands[0]), ifTrue.words, ifFalse.words),
    extension: ifTrue.extension === ifFalse.extension ? ifTrue.extension : undefined,
  };
}
