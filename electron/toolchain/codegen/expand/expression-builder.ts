import {
  numberValue,
  type IrInstruction,
  type Operation,
  type PlainOpcode,
  type IrValue,
} from '../../ir/module.ts';
import { bitsOf, BOOLEAN, integer, WORD, type Type } from '../../ir/types.ts';

type Operand = IrValue | number | bigint;

/** Writes the simpler instructions that take the place of one. */
export class ExpressionBuilder {
  readonly instructions: IrInstruction[] = [];

  constructor(readonly original: IrInstruction) {}

  add(operation: Operation, type: Type, operands: IrValue[]): IrValue {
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

  binary(opcode: PlainOpcode, left: Operand, right: Operand): IrValue {
    const operands = sameType(left, right);
    return this.add({ opcode }, operands[0].type, operands);
  }

  compare(predicate: string, left: IrValue, right: Operand): IrValue {
    return this.add({ opcode: 'icmp', predicate }, BOOLEAN, sameType(left, right));
  }

  select(condition: IrValue, ifTrue: Operand, ifFalse: Operand): IrValue {
    const choices = sameType(ifTrue, ifFalse);
    return this.add({ opcode: 'select' }, choices[0].type, [condition, ...choices]);
  }

  resize(value: IrValue, bits: number, isSigned = false): IrValue {
    const current = bitsOf(value.type);
    if (current === bits) return value;
    const opcode = current > bits ? 'trunc' : isSigned ? 'sext' : 'zext';
    return this.add({ opcode }, integer(bits), [value]);
  }

  call(symbol: string, type: Type, args: IrValue[]): IrValue {
    const callee: IrValue = { kind: 'address', type: WORD, symbol, offset: 0 };
    return this.add({ opcode: 'call', passing: args.map(() => ({})) }, type, [...args, callee]);
  }

  /** The two-member structure that the original instruction gives. */
  pair(first: IrValue, second: IrValue): IrValue {
    const { type } = this.original;
    return [first, second].reduce<IrValue>(
      (whole, member, index) =>
        this.add({ opcode: 'insertvalue', path: [index] }, type, [whole, member]),
      { kind: 'undefined', type },
    );
  }
}

function sameType(left: Operand, right: Operand): IrValue[] {
  const type = typeof left === 'object' ? left.type : (right as IrValue).type;
  return [left, right].map((side) => (typeof side === 'object' ? side : numberValue(type, side)));
}
