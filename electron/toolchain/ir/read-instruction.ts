import { InputError } from '../../../shared/diagnostic.ts';
import {
  CAST_OPCODES,
  FLOAT_OPCODES,
  INTEGER_OPCODES,
  LANE_OPCODES,
  type InlineAssembly,
  type IrInstruction,
  type PassingAttributes,
  type IrValue,
} from './module.ts';
import { quotedText } from './tokens.ts';
import {
  BOOLEAN,
  lanesOf,
  memberOf,
  vector,
  VOID,
  WORD,
  type ScalarType,
  type Type,
} from './types.ts';
import type { ValueReader } from './value-reader.ts';

function isOneOf<T extends string>(word: string, words: readonly T[]): word is T {
  return (words as readonly string[]).includes(word);
}

/** Takes a comma that leads to another operand, as opposed to alignment or metadata. */
function hasMore(reader: ValueReader): boolean {
  const following = reader.peek(1);
  return following !== 'align' && following[0] !== '!' && reader.accept(',');
}

function typedValues(reader: ValueReader): IrValue[] {
  const values = [reader.typedValue()];
  while (hasMore(reader)) values.push(reader.typedValue());
  return values;
}

/** `type a, b` */
function valuesOfOneType(reader: ValueReader): IrValue[] {
  const values = [reader.typedValue()];
  if (hasMore(reader)) values.push(reader.value(values[0].type));
  return values;
}

function label(reader: ValueReader): string {
  reader.expect('label');
  return reader.next();
}

function alignment(reader: ValueReader): number {
  return Number(reader.after('align') ?? 1);
}

function readCall(reader: ValueReader, isTail: boolean): IrInstruction {
  reader.wordsBeforeType();
  const type = reader.type();
  let namedCount: number | undefined;
  if (reader.accept('(')) {
    const types = reader.list(')', () => (reader.accept('...') ? undefined : reader.type()));
    // With no named parameter, this is a function declared as `f()` and not a variadic one.
    if (types.indexOf(undefined) > 0) namedCount = types.length - 1;
  }
  let assembly: InlineAssembly | undefined;
  const callee: IrValue[] = [];
  if (reader.accept('asm')) {
    const hasSideEffects = reader.accept('sideeffect');
    while (reader.peek()[0] !== '"') reader.next();
    const template = quotedText(reader.next());
    reader.expect(',');
    assembly = { template, constraints: quotedText(reader.next()), hasSideEffects };
  } else callee.push(reader.value(WORD));
  reader.expect('(');
  const passing: PassingAttributes[] = [];
  const operands = reader.list(')', () => {
    const argumentType = reader.type();
    passing.push(reader.passing());
    return reader.value(argumentType);
  });
  operands.push(...callee);
  return { opcode: 'call', type, operands, passing, namedCount, isTail, assembly };
}

function readPhi(reader: ValueReader): IrInstruction {
  const type = reader.type();
  const operands: IrValue[] = [];
  const blocks: string[] = [];
  do {
    reader.expect('[');
    operands.push(reader.value(type));
    reader.expect(',');
    blocks.push(reader.next());
    reader.expect(']');
  } while (hasMore(reader));
  return { opcode: 'phi', type, operands, blocks };
}

function readBranch(reader: ValueReader, opcode: 'br' | 'switch' | 'indirectbr'): IrInstruction {
  if (reader.peek() === 'label') {
    return { opcode, type: VOID, operands: [], targets: [label(reader)] };
  }
  const operands = [reader.typedValue()];
  reader.expect(',');
  const targets = reader.accept('[') ? reader.list(']', () => label(reader)) : [label(reader)];
  if (opcode === 'br') {
    reader.expect(',');
    targets.push(label(reader));
  } else if (opcode === 'switch') {
    reader.expect('[');
    while (!reader.accept(']')) {
      operands.push(reader.typedValue());
      reader.expect(',');
      targets.push(label(reader));
    }
  }
  return { opcode, type: VOID, operands, targets };
}

function readMemberAccess(
  reader: ValueReader,
  opcode: 'extractvalue' | 'insertvalue',
): IrInstruction {
  const operands = [reader.typedValue()];
  if (opcode === 'insertvalue') {
    reader.expect(',');
    operands.push(reader.typedValue());
  }
  const path: number[] = [];
  while (hasMore(reader)) path.push(reader.number());
  const whole = operands[0].type;
  const member = path.reduce((type, index) => memberOf(type, index).type, whole);
  return { opcode, type: opcode === 'insertvalue' ? whole : member, operands, path };
}

/** `element`, or a vector of it if `shape` is a vector. */
function shapedLike(shape: Type, element: ScalarType): Type {
  const count = lanesOf(shape)?.count;
  return count ? vector(count, element) : element;
}

function readLaneAccess(reader: ValueReader, opcode: (typeof LANE_OPCODES)[number]): IrInstruction {
  const operands = typedValues(reader);
  const whole = operands[0].type;
  const element = lanesOf(whole)?.element ?? reader.fail('a vector');
  if (opcode === 'insertelement') return { opcode, type: whole, operands };
  return { opcode, type: shapedLike(operands[operands.length - 1].type, element), operands };
}

/** Reads what follows `%result =`. */
export function readInstruction(reader: ValueReader): IrInstruction {
  const isTail = reader.accept('tail') || reader.accept('musttail');
  reader.accept('notail');
  const opcode = reader.next();
  if (opcode === 'call') return readCall(reader, isTail);
  if (opcode === 'unreachable' || opcode === 'fence') return { opcode, type: VOID, operands: [] };

  const flags = reader.wordsBeforeType();
  const lastFlag = flags[flags.length - 1];
  const isVolatile = flags.includes('volatile') || flags.includes('atomic');
  if (isOneOf(opcode, INTEGER_OPCODES) || isOneOf(opcode, FLOAT_OPCODES) || opcode === 'freeze') {
    const operands = valuesOfOneType(reader);
    return { opcode, type: operands[0].type, operands };
  }
  if (isOneOf(opcode, CAST_OPCODES)) {
    const operands = [reader.typedValue()];
    reader.expect('to');
    return { opcode, type: reader.type(), operands };
  }
  if (isOneOf(opcode, LANE_OPCODES)) return readLaneAccess(reader, opcode);
  switch (opcode) {
    case 'icmp':
    case 'fcmp': {
      const operands = valuesOfOneType(reader);
      return { opcode, type: shapedLike(operands[0].type, BOOLEAN), operands, predicate: lastFlag };
    }
    case 'select': {
      const operands = typedValues(reader);
      return { opcode, type: operands[operands.length - 1].type, operands };
    }
    case 'alloca': {
      const allocated = reader.type();
      const operands = hasMore(reader) ? [reader.typedValue()] : [];
      return { opcode, type: WORD, operands, allocated, alignment: alignment(reader) };
    }
    case 'load': {
      const type = reader.type();
      reader.expect(',');
      const operands = [reader.typedValue()];
      return { opcode, type, operands, isVolatile, alignment: alignment(reader) };
    }
    case 'store': {
      const operands = typedValues(reader).reverse();
      return { opcode, type: VOID, operands, isVolatile, alignment: alignment(reader) };
    }
    case 'atomicrmw': {
      const operands = typedValues(reader);
      return { opcode, type: operands[operands.length - 1].type, operands, operator: lastFlag };
    }
    case 'getelementptr':
      return reader.elementAddress();
    case 'extractvalue':
    case 'insertvalue':
      return readMemberAccess(reader, opcode);
    case 'phi':
      return readPhi(reader);
    case 'br':
    case 'switch':
    case 'indirectbr':
      return readBranch(reader, opcode);
    case 'ret':
      return { opcode, type: VOID, operands: reader.accept('void') ? [] : [reader.typedValue()] };
    case 'callbr':
      throw new InputError("'asm goto' is not supported; return a flag and branch on it in C");
    default:
      throw new InputError(`this construct ('${opcode}') cannot be built for the PIC24`);
  }
}
