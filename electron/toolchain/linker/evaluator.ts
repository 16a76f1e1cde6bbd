import {
  ADDRESS_OPERATORS,
  BINARY_OPERATORS,
  type Expression,
  MAX_EXPRESSION_STEPS,
  type SectionOffset,
  UNARY_OPERATORS,
  ValueError,
} from '../assembler/expression.ts';
import { isInFlash } from '../assembler/object-file.ts';
import type { GlobalSymbols } from './global-symbols.ts';
import type { LinkUnit } from './units.ts';

/** A function pointer has 16 bits. */
export const POINTER_REACH = 0x10000;

/** Computes expressions with the addresses that the pieces have now. */
export class Evaluator {
  /** For each function out of a pointer's reach, the address of the jump that stands in for it. */
  handles = new Map<number, number>();
  private steps = 0;

  constructor(private readonly symbols: GlobalSymbols) {}

  evaluate(unit: LinkUnit, value: Expression): number {
    this.steps = 0;
    return this.compute(unit, value, false);
  }

  private compute(unit: LinkUnit, value: Expression, inFlash: boolean): number {
    if (typeof value === 'number') return value;
    if (++this.steps > MAX_EXPRESSION_STEPS) {
      throw new ValueError('the value is defined in terms of itself, or is too deeply nested');
    }
    if (typeof value === 'string') {
      // Undefined symbols were reported before layout began.
      const found = this.symbols.lookUp(value, unit) ?? 0;
      return typeof found === 'number' ? found : this.compute(found.unit, found.value, inFlash);
    }
    if ('section' in value) return this.addressOf(unit, value, inFlash);
    if ('left' in value) {
      const left = this.compute(unit, value.left, inFlash);
      return BINARY_OPERATORS[value.operator](left, this.compute(unit, value.right, inFlash));
    }
    const { operator } = value;
    const operand = this.compute(unit, value.operand, inFlash || operator in ADDRESS_OPERATORS);
    if (operator === 'handle') return this.handles.get(operand) ?? operand;
    return UNARY_OPERATORS[operator](operand);
  }

  private addressOf(unit: LinkUnit, { section, offset }: SectionOffset, inFlash: boolean): number {
    const piece = unit.pieces[section];
    if (inFlash && !isInFlash(piece.section)) {
      throw new ValueError(`'${piece.title}' is in RAM, so it has no address in program memory`);
    }
    if (inFlash || piece.section.kind !== 'psv') return piece.addressAt(offset);
    return ADDRESS_OPERATORS.psvoffset(piece.addressAt(0)) + offset;
  }
}
