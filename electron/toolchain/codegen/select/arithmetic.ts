/** Arithmetic on words and on runs of words, choosing the shortest form for each constant. */
import {
  literal,
  MAX_LITERAL_10,
  MAX_LITERAL_5,
  read,
  readOrMemory,
  text,
  update,
  type MachineOperand,
} from '../machine.ts';
import {
  numberOf,
  numberWord,
  registerWord,
  ZERO,
  type InstructionEmitter,
  type Word,
} from './emitter.ts';

export type ShiftOp = 'sl' | 'lsr' | 'asr';
export type BitwiseOp = 'and' | 'ior' | 'xor';

/** The number of the only bit that is set. */
export function soleBit(value: number): number | undefined {
  return value !== 0 && (value & (value - 1)) === 0 ? 31 - Math.clz32(value) : undefined;
}

/** A second operand: a short literal, or else a register. */
export function secondOperand(out: InstructionEmitter, word: Word): MachineOperand {
  const isShort = word.kind === 'number' && word.value <= MAX_LITERAL_5;
  return isShort ? literal(word.value) : readOrMemory(out.inRegister(word));
}

/** `left op right`, for the instructions with a three-operand and a 10-bit literal form. */
function operate(out: InstructionEmitter, op: string, left: Word, right: Word): Word {
  if (right.kind === 'number' && right.value > MAX_LITERAL_5 && right.value <= MAX_LITERAL_10) {
    return out.change(left, op, (target) => [literal(right.value), target]);
  }
  return out.compute(op, read(out.inRegister(left)), secondOperand(out, right));
}

export function bitwise(out: InstructionEmitter, op: BitwiseOp, left: Word, right: Word): Word {
  if (right.kind !== 'number') {
    return left.kind === 'number' ? bitwise(out, op, right, left) : operate(out, op, left, right);
  }
  const mask = right.value;
  if (left.kind === 'number') {
    const { value } = left;
    return numberWord(op === 'and' ? value & mask : op === 'ior' ? value | mask : value ^ mask);
  }
  if (mask === 0) return op === 'and' ? ZERO : left;
  if (mask === 0xffff) {
    if (op === 'xor') return out.compute('com', readOrMemory(out.inRegister(left)));
    return op === 'and' ? left : right;
  }
  if (op === 'and' && mask === 0xff) return out.compute('ze', readOrMemory(out.inRegister(left)));
  const bit = soleBit(op === 'and' ? mask ^ 0xffff : mask);
  if (bit === undefined || mask <= MAX_LITERAL_5) return operate(out, op, left, right);
  return out.change(left, BIT_INSTRUCTIONS[op], (target) => [target, literal(bit)]);
}

export const BIT_INSTRUCTIONS: Record<BitwiseOp, string> = { and: 'bclr', ior: 'bset', xor: 'btg' };

/** A word plus a constant. Addresses that are known at link time stay so. */
export function displace(out: InstructionEmitter, word: Word, offset: number): Word {
  const signed = (offset << 16) >> 16;
  if (signed === 0) return word;
  switch (word.kind) {
    case 'number':
      return numberWord(word.value + signed);
    case 'frame':
      return { ...word, offset: word.offset + signed };
    case 'symbol':
      return { kind: 'symbol', address: { ...word.address, offset: word.address.offset + signed } };
    case 'register': {
      const result = operate(out, signed < 0 ? 'sub' : 'add', word, numberWord(Math.abs(signed)));
      out.block.instructions[out.block.instructions.length - 1].isPointerStep = true;
      const earlier = word.sum?.index === undefined ? word.sum : undefined;
      const sum = { base: earlier?.base ?? word.register, offset: (earlier?.offset ?? 0) + signed };
      return { ...registerWord(out.inRegister(result)), sum };
    }
  }
}

/** The words of minus a constant, if the words are those of a negative constant. */
function negatedConstant(words: Word[]): Word[] | undefined {
  if (words.some((word) => word.kind !== 'number')) return undefined;
  const values = words.map((word) => numberOf(word) ?? 0);
  if (values[values.length - 1] <= 0x8000) return undefined;
  let carry = 1;
  return values.map((value) => {
    const total = (value ^ 0xffff) + carry;
    carry = total >> 16;
    return numberWord(total);
  });
}

export function addOrSubtract(
  out: InstructionEmitter,
  op: 'add' | 'sub',
  left: Word[],
  right: Word[],
): Word[] {
  const constant = left.length === 1 ? numberOf(right[0]) : undefined;
  if (constant !== undefined) return [displace(out, left[0], op === 'add' ? constant : -constant)];
  const negated = negatedConstant(right);
  if (negated) return addOrSubtract(out, op === 'add' ? 'sub' : 'add', left, negated);

  // Working out a frame address changes the flags, so it cannot wait until a carry is pending.
  const [lefts, rights] = [left, right].map((words) =>
    words.map((word) => (word.kind === 'frame' ? registerWord(out.inRegister(word)) : word)),
  );
  let hasCarry = false;
  return lefts.map((first, index) => {
    const second = rights[index];
    if (!hasCarry && numberOf(second) === 0) return first;
    if (!hasCarry && op === 'add' && numberOf(first) === 0) return second;
    const mnemonic = hasCarry ? { add: 'addc', sub: 'subb' }[op] : op;
    hasCarry = true;
    if (first.kind !== 'number' || second.kind === 'number') {
      return operate(out, mnemonic, first, second);
    }
    if (op === 'add') return operate(out, mnemonic, second, first);
    return out.compute(`${mnemonic}r`, read(out.inRegister(second)), secondOperand(out, first));
  });
}

export function shiftWord(out: InstructionEmitter, op: ShiftOp, word: Word, count: number): Word {
  if (count === 0) return word;
  if (word.kind !== 'number') return out.compute(op, read(out.inRegister(word)), literal(count));
  const { value } = word;
  return numberWord(
    op === 'sl' ? value << count : op === 'lsr' ? value >> count : (value << 16) >> (16 + count),
  );
}

/** One place, from word to word through the carry. Without `inPlace` the results are new words. */
function shiftOnce(out: InstructionEmitter, op: ShiftOp, words: Word[], inPlace: boolean): Word[] {
  const registers = words.map((word) => out.inRegister(word));
  const inOrder = op === 'sl' ? registers : registers.toReversed();
  const results = inOrder.map((register, index) => {
    const mnemonic = index === 0 ? op : op === 'sl' ? 'rlc' : 'rrc';
    if (!inPlace) return out.compute(mnemonic, read(register));
    out.emit(mnemonic, [read(register), update(register)]);
    return registerWord(register);
  });
  return op === 'sl' ? results : results.toReversed();
}

/** For a right shift, the top word must be extended. */
export function shiftByConstant(
  out: InstructionEmitter,
  op: ShiftOp,
  words: Word[],
  count: number,
): Word[] {
  if (count === 1 && words.length > 1) return shiftOnce(out, op, words, false);
  const [wholeWords, bits] = [count >> 4, count & 15];
  const top = words.length - 1;
  let fill: Word | undefined;
  return words.map((_, index) => {
    const from = op === 'sl' ? index - wholeWords : index + wholeWords;
    if (from < 0 || from > top) {
      return (fill ??= op === 'asr' ? shiftWord(out, op, words[top], 15) : ZERO);
    }
    const main = shiftWord(out, op === 'asr' && from < top ? 'lsr' : op, words[from], bits);
    const neighbour = words[op === 'sl' ? from - 1 : from + 1];
    if (bits === 0 || !neighbour) return main;
    return bitwise(
      out,
      'ior',
      main,
      shiftWord(out, op === 'sl' ? 'lsr' : 'sl', neighbour, 16 - bits),
    );
  });
}

export function shiftByRegister(
  out: InstructionEmitter,
  op: ShiftOp,
  words: Word[],
  count: Word,
): Word[] {
  if (words.length === 1) {
    return [out.compute(op, read(out.inRegister(words[0])), read(out.inRegister(count)))];
  }
  const results = words.map((word) => registerWord(out.copied(word)));
  const remaining = out.copied(count);
  const [step, test, done] = [out.newBlock(), out.newBlock(), out.newBlock()];
  out.leave('jump', test);
  out.enter(step);
  shiftOnce(out, op, results, true);
  out.leave('jump', test);
  out.enter(test);
  out.emit('sub', [read(remaining), literal(1), update(remaining)]);
  out.leave('nn', step, done);
  out.enter(done);
  return results;
}

/** The 32-bit product of two words. It lands in a pair of registers, for which we use W0 and W1. */
function wideProduct(
  out: InstructionEmitter,
  op: 'mul.uu' | 'mul.ss',
  left: Word,
  right: Word,
): Word[] {
  if (left.kind === 'number' && right.kind !== 'number') return wideProduct(out, op, right, left);
  const second = op === 'mul.uu' ? secondOperand(out, right) : readOrMemory(out.inRegister(right));
  out.emit(op, [read(out.inRegister(left)), second, text('w0')], { writes: [0, 1] });
  return [0, 1].map((register) => registerWord(out.copied(registerWord(register))));
}

function isSignExtendedWord([low, high]: Word[]): boolean {
  if (low.kind === 'number') return numberOf(high) === (low.value & 0x8000 ? 0xffff : 0);
  return low.kind === 'register' && high.kind === 'register' && high.signOf === low.register;
}

export function multiply(out: InstructionEmitter, left: Word[], right: Word[]): Word[] {
  const { length } = left;
  const power = length === 1 ? soleBit(numberOf(right[0]) ?? 0) : undefined;
  if (power !== undefined) return [shiftWord(out, 'sl', left[0], power)];
  if (length === 2 && isSignExtendedWord(left) && isSignExtendedWord(right)) {
    return wideProduct(out, 'mul.ss', left[0], right[0]);
  }
  let total = Array<Word>(length).fill(ZERO);
  for (let position = length - 1; position >= 0; position--) {
    for (let index = 0; index <= position; index++) {
      const factors = [left[index], right[position - index]] as const;
      if (factors.some((factor) => numberOf(factor) === 0)) continue;
      const product = wideProduct(out, 'mul.uu', ...factors);
      const placed = total.map((_, word) => product[word - position] ?? ZERO);
      total = addOrSubtract(out, 'add', total, placed);
    }
  }
  return total;
}

/** The divider leaves the quotient in W0 and the remainder in W1, and works in both meanwhile. */
export function divide(
  out: InstructionEmitter,
  isSigned: boolean,
  dividend: Word,
  divisor: Word,
): Word[] {
  const register = out.copied(divisor);
  out.copy(dividend, 0);
  out.emit(isSigned ? 'div.s' : 'div.u', [text('w0'), read(register)], {
    reads: [0],
    writes: [0, 1],
    writesEarly: true,
    times: 18,
  });
  return [0, 1].map((result) => registerWord(out.copied(registerWord(result))));
}
