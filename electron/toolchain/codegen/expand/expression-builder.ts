import {
  numberValue,
  type Instruction,
  type Operation,
  type PlainOpcode,
  type Value,
} from '../../ir/module.ts';
import { bitsOf, BOOLEAN, integer, WORD, type Type } from '../../ir/types.ts';

type Operand = Value | number | bigint;

/** Writes the simpler instructions that take the place of one. */
export class ExpressionBuilder {
  readonly instructions: Instruction[] = [];

  constructor(readonly original: Instruction) {}

  add(operation: Operation, type: Type, operands: Value[]): Value {
    const name = `${this.original.result}..${this.instructions.length}`;
    this.instructions.push({
      ...operation,
      type,
      operands,
      result: name,
      place: this.original.place,
    });
    return { kind: 'local', name, type };
  }

  binary(opcode: PlainOpcode, left: Operand, right: Operand): Value {
    const operands = sameType(left, right);
    return this.add({ opcode }, operands[0].type, operands);
  }

  compare(predicate: string, left: Value, right: Operand): Value {
    return this.add({ opcode: 'icmp', predicate }, BOOLEAN, sameType(left, right));
  }

  select(condition: Value, ifTrue: Operand, ifFalse: Operand): Value {
    const choices = sameType(ifTrue, ifFalse);
    return this.add({ opcode: 'select' }, choices[0].type, [condition, ...choices]);
  }

  resize(value: Value, bits: number, isSigned = false): Value {
    const current = bitsOf(value.type);
    if (current === bits) return value;
    const opcode = current > bits ? 'trunc' : isSigned ? 'sext' : 'zext';
    return this.add({ opcode }, integer(bits), [value]);
  }

  call(symbol: string, type: Type, args: Value[]): Value {
    const callee: Value = { kind: 'address', type: WORD, symbol, offset: 0 };
    return this.add({ opcode: 'call', passing: args.map(() => ({})) }, type, [...args, callee]);
  }

  /** The two-member structure that the original instruction gives. */
  pair(first: Value, second: Value): Value {
    const { type } = this.original;
    return [first, second].reduce<Value>(
      (whole, member, index) =>
        this.add({ opcode: 'insertvalue', path: [index] }, type, [whole, member]),
      { kind: 'undefined', type },
    );
  }
}

function sameType(left: Operand, right: Operand): Value[] {
  const type = typeof left === 'object' ? left.type : (right as Value).type;
  return [left, right].map((side) => (typeof side === 'object' ? side : numberValue(type, side)));
}
