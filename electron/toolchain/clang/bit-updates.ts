/**
 * Clang writes `IFS1bits.T4IF = 0` or `count++` as a load, some arithmetic and a store, and its
 * optimiser may pull the three apart. C30 used one instruction, so a flag that the hardware or an
 * interrupt set meanwhile was never lost. Before optimising, we turn each such sequence into an
 * `atomicrmw`, which stays whole and becomes that one instruction.
 */
import type { Block, Instruction, InstructionOf, Value } from '../ir/module.ts';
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

function isSameAddress(a: Value, b: Value): boolean {
  if (a.kind === 'address' && b.kind === 'address') {
    return a.symbol === b.symbol && a.offset === b.offset;
  }
  return a.kind === b.kind && operandText(a) !== undefined && operandText(a) === operandText(b);
}

class UpdateFinder {
  /** The instructions that the update replaces, from the store back to the load. */
  readonly replaced: Instruction[] = [];

  constructor(
    private readonly context: UpdateContext,
    private readonly store: Access,
    private readonly load: Access,
    private readonly bits: number,
  ) {}

  /** Rewrites the store if it only puts back the loaded value with one change. */
  rewrite(): boolean {
    const last = this.soleSource(this.store.operands[1]);
    if (!last || !OPERATORS.includes(last.opcode)) return false;
    const operand = last.operands[1];
    if (operandText(operand) === undefined) return false;
    const inner = this.soleSource(last.operands[0]);
    if (inner === this.load) return this.update(last.opcode, this.narrowed(operand));
    const kept = inner?.operands[1];
    if (last.opcode !== 'or' || inner?.opcode !== 'and' || kept?.kind !== 'number') return false;
    if (this.soleSource(inner.operands[0]) !== this.load) return false;
    return this.assignField(BigInt.asUintN(this.bits, ~kept.value), operand);
  }

  /** `stored = (loaded & ~field) | value` */
  private assignField(field: bigint, value: Value): boolean {
    if (value.kind === 'number') {
      const set = BigInt.asUintN(this.bits, value.value);
      if (set === 0n) return this.update('and', String(BigInt.asUintN(this.bits, ~field)));
      if ((set & field) === field) return this.update('or', String(set));
    }
    // Only Clang's own bit-field code is sure to set nothing outside the field.
    if (!this.store.isVolatile || !this.load.result?.startsWith('%bf.load')) return false;
    // Flipping the bits that differ leaves all others as they are at that instant.
    const type = `i${this.bits}`;
    const { text } = this.context;
    const differing = text.computeBefore(
      this.store,
      `xor ${type} ${this.load.result}, ${this.narrowed(value)}`,
    );
    this.replaced.pop();
    return this.update('xor', text.computeBefore(this.store, `and ${type} ${differing}, ${field}`));
  }

  /** What computes `value`, through the casts of C's promotions, if nothing else uses it. */
  private soleSource(value: Value): Instruction | undefined {
    const source = this.context.uses.definitionOf(value);
    if (!source || this.context.uses.usersOf(source).length !== 1) return undefined;
    if (source.type.kind !== 'scalar' || source.type.bits < this.bits) return undefined;
    this.replaced.push(source);
    const isCast = ['trunc', 'zext', 'sext'].includes(source.opcode);
    return isCast ? this.soleSource(source.operands[0]) : source;
  }

  private narrowed(value: Value): string {
    if (value.kind === 'number') return String(BigInt.asUintN(this.bits, value.value));
    const name = operandText(value) ?? '';
    if (value.type.kind !== 'scalar' || value.type.bits === this.bits) return name;
    const cast = `trunc i${value.type.bits} ${name} to i${this.bits}`;
    return this.context.text.computeBefore(this.store, cast);
  }

  private update(operator: string, operand: string): true {
    const { text } = this.context;
    const address = /, (ptr .*), align \d+/.exec(text.lineOf(this.store))?.[1];
    const change = `${operator} ${address}, i${this.bits} ${operand}`;
    text.computeBefore(
      this.store,
      `atomicrmw volatile ${change} monotonic, align ${this.bits / 8}`,
    );
    for (const instruction of [this.store, ...this.replaced]) text.replace(instruction, '');
    return true;
  }
}

export function fuseUpdates(block: Block, context: UpdateContext): void {
  let lastLoad: Access | undefined;
  for (const instruction of block.instructions) {
    if (instruction.opcode === 'load') {
      if (context.isShared(instruction)) lastLoad = instruction;
    } else if (instruction.opcode === 'store') {
      const [address, { type }] = instruction.operands;
      const bits = type.kind === 'scalar' && !type.isFloat && !type.lanes ? type.bits : 0;
      const fitsOneInstruction = bits === 8 || (bits === 16 && instruction.alignment >= 2);
      const isOfSameWidth = lastLoad?.type.kind === 'scalar' && lastLoad.type.bits === bits;
      if (lastLoad && fitsOneInstruction && isOfSameWidth) {
        if (isSameAddress(lastLoad.operands[0], address)) {
          new UpdateFinder(context, instruction, lastLoad, bits).rewrite();
        }
      }
      lastLoad = undefined;
    } else if (instruction.opcode === 'call' || instruction.opcode === 'atomicrmw') {
      lastLoad = undefined;
    }
  }
}
