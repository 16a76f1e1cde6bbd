/**
 * Clang writes `IFS1bits.T4IF = 0` or `count++` as a load, some arithmetic and a store, and its
 * optimiser may pull the three apart. C30 used one instruction, so a flag that the hardware or an
 * interrupt set meanwhile was never lost. Before optimising, we turn each such sequence into an
 * `atomicrmw`, which stays whole and becomes that one instruction.
 */
import type { Block, IrInstruction, InstructionOf, IrValue } from '../ir/module.ts';
import { bitsOf } from '../ir/types.ts';
import type { Uses } from '../ir/uses.ts';
import { operandText, type IrText } from './ir-text.ts';

type Access = InstructionOf<'load' | 'store'>;

export interface UpdateContext {
  text: IrText;
  uses: Uses;
  /** Whether the hardware or another task can see this access. */
  isShared(access: Access): boolean;
}

const OPERATORS = ['and', 'or', 'xor', 'add', 'sub'];
const CASTS = ['trunc', 'zext', 'sext'];
const ADDRESS_STEPS = ['getelementptr', ...CASTS, ...OPERATORS, 'mul'];

class UpdateFinder {
  constructor(
    private readonly context: UpdateContext,
    private readonly store: Access,
    /** What precedes the store, back to the last instruction that may have changed memory. */
    private readonly recent: IrInstruction[],
    private readonly bits: number,
  ) {}

  /** Rewrites the store if it only puts back the loaded value with one change. */
  rewrite(): void {
    const [last] = this.sourceOf(this.store.operands[1]);
    if (!last || !OPERATORS.includes(last.opcode)) return;
    const [left, right] = last.operands;
    if (this.changeInPlace(last, left, right)) return;
    if (last.opcode !== 'sub' && this.changeInPlace(last, right, left)) return;

    const [inner] = this.sourceOf(left);
    const kept = inner?.operands[1];
    if (last.opcode !== 'or' || inner?.opcode !== 'and' || kept?.kind !== 'number') return;
    const [load] = this.sourceOf(inner.operands[0]);
    if (!this.readsTarget(load) || operandText(right) === undefined) return;
    this.assignField(load, BigInt.asUintN(this.bits, ~kept.value), right);
  }

  /**
   * `stored = loaded OP operand`. The update gives the value that was loaded, so the arithmetic
   * stays for whatever else uses it.
   */
  private changeInPlace(operation: IrInstruction, loaded: IrValue, operand: IrValue): boolean {
    const { text, uses } = this.context;
    const moved = this.sourceOf(loaded);
    const [load, ...casts] = moved;
    if (!this.readsTarget(load) || operandText(operand) === undefined) return false;
    const earlier = this.recent.slice(0, this.recent.indexOf(operation));
    const users = moved.flatMap((each) => uses.usersOf(each));
    if (users.some((user) => earlier.includes(user) && !moved.includes(user))) return false;
    const update = this.updateText(load, operation.opcode, this.narrowed(operand, operation));
    text.insertBefore(operation, `${load.result} = ${update}`);
    for (const cast of casts) text.moveBefore(operation, cast);
    for (const instruction of [load, this.store]) text.replace(instruction, '');
    return true;
  }

  /** `stored = (loaded & ~field) | value` */
  private assignField(load: Access, field: bigint, value: IrValue): void {
    const { text, uses } = this.context;
    const update = (operator: string, operand: string): void => {
      text.computeBefore(this.store, this.updateText(load, operator, operand));
      text.replace(this.store, '');
    };
    const set = value.kind === 'number' ? BigInt.asUintN(this.bits, value.value) : undefined;
    if (set !== undefined && (set === 0n || (set & field) === field)) {
      if (this.isUsedElsewhere(this.store.operands[1], load)) return;
      if (set === 0n) update('and', String(BigInt.asUintN(this.bits, ~field)));
      else update('or', String(set));
      text.replace(load, `  ${load.result} = freeze i${this.bits} 0`);
      return;
    }
    // Only Clang's own bit-field code is sure to set nothing outside the field.
    if (!load.result?.startsWith('%bf.load') || uses.usersOf(load).length > 1) return;
    // Flipping the bits that differ leaves all others as they are at that instant.
    const type = `i${this.bits}`;
    const wanted = this.narrowed(value, this.store);
    const differing = text.computeBefore(this.store, `xor ${type} ${load.result}, ${wanted}`);
    update('xor', text.computeBefore(this.store, `and ${type} ${differing}, ${field}`));
  }

  /** Whether any step from `load` to `value` has a second user. */
  private isUsedElsewhere(value: IrValue, load: Access): boolean {
    const { uses } = this.context;
    const step = uses.definitionOf(value);
    if (!step || uses.usersOf(step).length > 1) return true;
    return step !== load && this.isUsedElsewhere(step.operands[0], load);
  }

  /** What computes `value`, followed by the casts of C's promotions that lead from there to it. */
  private sourceOf(value: IrValue): IrInstruction[] {
    const source = this.context.uses.definitionOf(value);
    if (!source || !this.recent.includes(source)) return [];
    if (source.type.kind !== 'scalar' || source.type.bits < this.bits) return [];
    if (!CASTS.includes(source.opcode)) return [source];
    const before = this.sourceOf(source.operands[0]);
    return before.length > 0 ? [...before, source] : [];
  }

  private readsTarget(load: IrInstruction | undefined): load is Access {
    if (load?.opcode !== 'load' || bitsOf(load.type) !== this.bits) return false;
    return this.context.isShared(load) && this.isSame(load.operands[0], this.store.operands[0]);
  }

  /** In `a[i] = a[i] + 1`, the address is computed twice. */
  private isSame(a: IrValue, b: IrValue): boolean {
    if (a.kind === 'address' && b.kind === 'address') {
      return a.symbol === b.symbol && a.offset === b.offset;
    }
    if (a.kind !== b.kind || operandText(a) === undefined) return false;
    if (operandText(a) === operandText(b)) return true;
    const [first, second] = [a, b].map((value) => this.context.uses.definitionOf(value));
    if (!first || !second || ![first, second].every((each) => this.recent.includes(each)))
      return false;
    const isSteady =
      first.opcode === 'load'
        ? !this.context.isShared(first)
        : ADDRESS_STEPS.includes(first.opcode);
    const shape = (each: IrInstruction): string =>
      JSON.stringify([each.opcode, each.type, 'scales' in each && [each.offset, each.scales]]);
    return (
      isSteady &&
      shape(first) === shape(second) &&
      first.operands.every((operand, index) => this.isSame(operand, second.operands[index]))
    );
  }

  private narrowed(value: IrValue, user: IrInstruction): string {
    if (value.kind === 'number') return String(BigInt.asUintN(this.bits, value.value));
    const name = operandText(value) ?? '';
    if (bitsOf(value.type) === this.bits) return name;
    const cast = `trunc i${bitsOf(value.type)} ${name} to i${this.bits}`;
    return this.context.text.computeBefore(user, cast);
  }

  private updateText(load: Access, operator: string, operand: string): string {
    const address = /, (ptr .*), align \d+/.exec(this.context.text.lineOf(load))?.[1];
    const change = `${operator} ${address}, i${this.bits} ${operand}`;
    return `atomicrmw volatile ${change} monotonic, align ${this.bits / 8}`;
  }
}

export function fuseUpdates(block: Block, context: UpdateContext): void {
  let recent: IrInstruction[] = [];
  for (const instruction of block.instructions) {
    if (instruction.opcode === 'store') {
      const { type } = instruction.operands[1];
      const bits = type.kind === 'scalar' && !type.isFloat && !type.lanes ? type.bits : 0;
      const fitsOneInstruction = bits === 8 || (bits === 16 && instruction.alignment >= 2);
      if (fitsOneInstruction) new UpdateFinder(context, instruction, recent, bits).rewrite();
    }
    if (['store', 'call', 'atomicrmw'].includes(instruction.opcode)) recent = [];
    else recent.push(instruction);
  }
}
