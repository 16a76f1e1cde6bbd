import { Mode } from '../../../shared/pic24/instruction-format.ts';
import type { Assembly } from './assembly.ts';
import type { Cursor } from './cursor.ts';
import type { Expression } from './expression.ts';

/** An operand as it is written, before an instruction form gives it a meaning. */
export interface WrittenOperand {
  shape: 'register' | 'displaced' | 'literal' | 'address' | 'wreg' | 'condition';
  register: number;
  mode: number;
  indexRegister: number;
  value: Expression;
  position: number;
}

const REGISTER_NUMBERS = new Map(
  Array.from({ length: 16 }, (_, number) => number).flatMap((number) => [
    [`w${number}`, number],
    [`W${number}`, number],
  ]),
);
const WREG = /wreg(?![\w.$])/iy;
const POST_MODIFIER = /(\+\+|--)(?=\s*\])/y;

export function newOperand(shape: WrittenOperand['shape'], position: number): WrittenOperand {
  return { shape, register: 0, mode: Mode.direct, indexRegister: 0, value: 0, position };
}

/** A W register, by its own name or by one that `.equ` gave it. */
function acceptRegister({ symbols }: Assembly, cursor: Cursor): number | undefined {
  const start = cursor.position;
  const name = cursor.acceptName();
  if (name === undefined) return undefined;
  const number = REGISTER_NUMBERS.get(name) ?? REGISTER_NUMBERS.get(symbols.aliasOf(name));
  if (number === undefined) cursor.position = start;
  return number;
}

/** indirect = "[" ["++" | "--"] register ["++" | "--" | "+" register | offset] "]" */
function readIndirect(assembly: Assembly, cursor: Cursor, operand: WrittenOperand): void {
  operand.mode = Mode.indirect;
  if (cursor.accept('++')) operand.mode = Mode.preIncrement;
  else if (cursor.accept('--')) operand.mode = Mode.preDecrement;
  operand.register = acceptRegister(assembly, cursor) ?? cursor.failExpecting('a register, W0-W15');
  const sign = cursor.peek();
  if (operand.mode === Mode.indirect && (sign === '+' || sign === '-')) {
    if (cursor.match(POST_MODIFIER)) {
      operand.mode = sign === '+' ? Mode.postIncrement : Mode.postDecrement;
    } else {
      const index = cursor.accept('+') ? acceptRegister(assembly, cursor) : undefined;
      if (index === undefined) {
        operand.shape = 'displaced';
        operand.value = assembly.expression(cursor);
      } else {
        operand.mode = Mode.indexed;
        operand.indexRegister = index;
      }
    }
  }
  cursor.expect(']');
}

export function readOperand(assembly: Assembly, cursor: Cursor): WrittenOperand {
  const operand = newOperand('register', cursor.start());
  if (cursor.accept('[')) {
    readIndirect(assembly, cursor, operand);
    return operand;
  }
  const register = acceptRegister(assembly, cursor);
  if (register !== undefined) {
    operand.register = register;
  } else if (cursor.match(WREG)) {
    operand.shape = 'wreg';
  } else {
    operand.shape = cursor.accept('#') ? 'literal' : 'address';
    operand.value = assembly.expression(cursor);
  }
  return operand;
}
