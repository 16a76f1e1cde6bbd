/**
 * Users' programs were written for a compiler that did not optimise. They poll plain globals, time
 * things with empty loops and read variables that were never set. These edits spell out, before
 * the optimiser runs, what such a build would have done; locals still end up in registers.
 */
import { ControlFlow, terminatorOf, type Loop } from '../ir/control-flow.ts';
import {
  callsReturningTwice,
  intrinsicOf,
  type IrInstruction,
  type InstructionOf,
  type IrFunction,
  type IrModule,
  type IrValue,
} from '../ir/module.ts';
import { bitsOf, lanesOf, sizeOf } from '../ir/types.ts';
import type { Uses } from '../ir/uses.ts';
import { operandText, type IrText } from './ir-text.ts';

type Access = InstructionOf<'load' | 'store'>;

/** As in an unoptimised GCC. */
const SHARED_FROM_BYTES = 32;

/** Room for a few digits and the NUL of a text that is longer than its author thought. */
const SPARE_BYTES = 4;

const isAccess = (instruction: IrInstruction): instruction is Access =>
  instruction.opcode === 'load' || instruction.opcode === 'store';

export class UnoptimisedMeaning {
  /** Local variables whose address never leaves the function, so nothing else can see them. */
  private readonly privateLocals = new Set<IrInstruction>();

  constructor(
    private readonly module: IrModule,
    private readonly body: IrFunction,
    private readonly uses: Uses,
    private readonly text: IrText,
  ) {
    // After a longjmp, only variables in memory have their latest values.
    if (callsReturningTwice(module, body)) return;
    for (const instruction of body.blocks.flatMap((block) => block.instructions)) {
      if (instruction.opcode === 'alloca' && !this.escapes(instruction)) {
        this.privateLocals.add(instruction);
      }
    }
  }

  /** Whether the hardware, an interrupt or another task can see the access. */
  isShared({ opcode, isVolatile, operands: [address] }: Access): boolean {
    return isVolatile || (opcode === 'load' ? this.mayChange(address) : !this.isInPrivate(address));
  }

  apply(): void {
    const loops = new ControlFlow(this.body).loops();
    for (const { header } of loops) {
      this.text.insertBefore(terminatorOf(header), 'call void asm sideeffect "", "~{memory}"()');
    }
    const delayBlocks = new Set(
      loops.filter((loop) => this.onlyCounts(loop)).flatMap((loop) => [...loop.blocks]),
    );
    const loopBlocks = new Set(loops.flatMap((loop) => [...loop.blocks]));
    for (const block of this.body.blocks) {
      block.instructions.forEach((instruction, index) => {
        // A counter kept in memory makes a delay loop about as slow as it was under C30.
        if (isAccess(instruction) && (this.isShared(instruction) || delayBlocks.has(block))) {
          this.edit(instruction, /^( {2}(?:\S+ = load|store)) (?!volatile|atomic)/, '$1 volatile ');
        }
        this.keepBlockAccess(instruction);
        this.padArray(instruction);
        this.defineResult(instruction, block.instructions.slice(index + 1, index + 2));
        this.outlastBlock(instruction, loopBlocks.has(block));
      });
    }
  }

  private mayChange(address: IrValue): boolean {
    const base = this.uses.baseOf(address);
    const global = base.kind === 'address' ? this.module.globals.get(base.symbol) : undefined;
    if (global?.kind !== 'variable' || !global.isConstant) return !this.isPrivate(base);
    // A program may rewrite a constant that an attribute has placed, here or in another file.
    return global.annotations.size > 0 || !global.initializer;
  }

  /** The copy of a structure, `memcpy` and their kin are accesses like any other. */
  private keepBlockAccess(call: IrInstruction): void {
    const name = intrinsicOf(call);
    if (name?.startsWith('mem')) {
      const [to, from] = call.operands;
      const isShared =
        !this.isInPrivate(to) || (!name.startsWith('memset') && this.mayChange(from));
      if (isShared) this.edit(call, /i1 false\)/, 'i1 true)');
    } else if (call.opcode === 'call') {
      // Inlining would turn the copy of an argument into plain reads, which may move.
      const copiesShared = call.passing.some(
        ({ byValue }, index) => byValue && this.mayChange(call.operands[index]),
      );
      if (copiesShared) this.edit(call, /\)(?=( #\d+)?(, !.*)?$)/, ') noinline');
    }
  }

  /** An unoptimised frame had gaps, which hid the overrun of an array by a few bytes. */
  private padArray(local: IrInstruction): void {
    if (local.opcode !== 'alloca' || local.allocated.kind !== 'array') return;
    if (local.operands.length > 0) return;
    this.edit(local, /alloca (\[.*\])/, `alloca { $1, [${SPARE_BYTES} x i8] }`);
  }

  /** The optimiser may delete all code that depends on an undefined value; the chip just goes on. */
  private defineResult(instruction: IrInstruction, [following]: IrInstruction[]): void {
    if (instruction.operands.some(({ kind }) => kind === 'undefined')) {
      this.edit(instruction, /(?<= )poison\b(?!")/g, 'zeroinitializer');
    }
    switch (instruction.opcode) {
      case 'shl':
      case 'lshr':
      case 'ashr':
        return this.defineShift(instruction);
      case 'fptosi':
      case 'fptoui':
        return this.freeze(instruction);
      case 'sdiv':
      case 'udiv':
      case 'srem':
      case 'urem':
        return this.hideDivisor(instruction);
      case 'load':
        // A `bool` that was never set may hold any byte.
        this.edit(instruction, /, !(range|noundef) !\d+/g, '');
        return this.mayBeUnset(instruction) ? this.freeze(instruction) : undefined;
      case 'alloca':
        return this.clearNewLocal(instruction, following);
      default:
    }
  }

  /** Arrays and structures are too large to be cleared as the other locals are. */
  private mayBeUnset(load: Access): boolean {
    const base = this.uses.baseOf(load.operands[0]);
    const local = this.uses.definitionOf(base);
    if (local?.opcode !== 'alloca' || !this.isPrivate(base) || load.isVolatile) return false;
    const isAggregate = local.allocated.kind !== 'scalar' || local.operands.length > 0;
    return isAggregate && load.type.kind === 'scalar';
  }

  /** Costs nothing where the program sets the variable before reading it. */
  private clearNewLocal(local: InstructionOf<'alloca'>, following: IrInstruction): void {
    if (local.allocated.kind !== 'scalar') return;
    if (!this.privateLocals.has(local) || local.operands.length > 0) return;
    if (this.uses.usersOf(local).some((user) => isAccess(user) && user.isVolatile)) return;
    const type = this.text.typeOf(local);
    this.text.insertBefore(following, `store ${type} zeroinitializer, ptr ${local.result}`);
  }

  /**
   * A block's variable stayed in the frame when the block ended, and programs read it afterwards or
   * in the loop's next turn. Only the bytes of a large one were used for another block's.
   */
  private outlastBlock(marker: IrInstruction, isInLoop: boolean): void {
    const kind = intrinsicOf(marker);
    const local = kind?.startsWith('lifetime') && this.uses.definitionOf(marker.operands[0]);
    if (!local || local.opcode !== 'alloca') return;
    const isPrivate = this.privateLocals.has(local);
    const isUsed = this.uses.usersOf(local).some((user) => !intrinsicOf(user));
    const line = this.text.lineOf(marker);
    const touch = `  call void asm sideeffect "", "r,~{memory}"(ptr ${local.result})`;
    if (sizeOf(local.allocated) < SHARED_FROM_BYTES) {
      this.text.replace(marker, isPrivate ? '' : touch);
    } else if (!isPrivate || (isInLoop && isUsed)) {
      this.text.replace(
        marker,
        (kind === 'lifetime.end' ? [touch, line] : [line, touch]).join('\n'),
      );
    }
  }

  /** A constant count that is too large moves every bit out, as in `gcc-arithmetic.ts`. */
  private defineShift(shift: IrInstruction): void {
    const { opcode, operands, type } = shift;
    const count = operands[1];
    if (count.kind !== 'number' || lanesOf(type)) return this.freeze(shift);
    if (count.value < bitsOf(type)) return;
    const [operator, operand] = opcode === 'ashr' ? [opcode, bitsOf(type) - 1] : ['and', 0];
    this.edit(shift, /= \w+ (.*), -?\d+(, !.*)?$/, `= ${operator} $1, ${operand}$2`);
  }

  /** A shift too long, a float out of range or a variable never set gives some value, no more. */
  private freeze(instruction: IrInstruction): void {
    const type = this.text.typeOf(instruction);
    const expression = /= (.*?)(, !.*)?$/.exec(this.text.lineOf(instruction))?.[1] ?? '';
    const raw = this.text.computeBefore(instruction, expression);
    this.text.replace(instruction, `  ${instruction.result} = freeze ${type} ${raw}`);
  }

  /**
   * A division by zero has to reach the processor, whose trap tells the user about it, and the
   * lowest number divided by -1 has to wrap.
   */
  private hideDivisor(instruction: IrInstruction): void {
    const [, divisor] = instruction.operands;
    if (divisor.kind === 'number') {
      const value = BigInt.asIntN(bitsOf(divisor.type), divisor.value);
      if (value < -1n || value > 0n || lanesOf(divisor.type)) return;
    } else if (divisor.kind !== 'local') return;
    const type = this.text.typeOf(instruction);
    const copy = `call ${type} asm "", "=r,0"(${type} ${operandText(divisor)}) memory(none) nounwind`;
    const hidden = this.text.computeBefore(instruction, copy);
    this.edit(instruction, /, [^,!]+(, !.*)?$/, `, ${hidden}$1`);
  }

  private edit(instruction: IrInstruction, pattern: RegExp, replacement: string): void {
    this.text.replace(instruction, this.text.lineOf(instruction).replace(pattern, replacement));
  }

  private onlyCounts({ blocks }: Loop): boolean {
    return [...blocks].every((block) =>
      block.instructions.every((instruction) => {
        if (instruction.opcode === 'call') {
          return !!instruction.assembly || !!intrinsicOf(instruction)?.startsWith('lifetime');
        }
        if (!isAccess(instruction)) return true;
        const [address, stored] = instruction.operands;
        if (!stored) return address.kind === 'address' || this.isPrivate(address);
        return this.isPrivate(address) && (stored.kind === 'number' || this.isStep(stored));
      }),
    );
  }

  private isStep(value: IrValue): boolean {
    const step = this.uses.definitionOf(value);
    if (step?.opcode === 'trunc') return this.isStep(step.operands[0]);
    return (step?.opcode === 'add' || step?.opcode === 'sub') && step.operands[1].kind === 'number';
  }

  private isInPrivate(address: IrValue): boolean {
    return this.isPrivate(this.uses.baseOf(address));
  }

  private isPrivate(address: IrValue): boolean {
    const local = this.uses.definitionOf(address);
    return local !== undefined && this.privateLocals.has(local);
  }

  private escapes(address: IrInstruction): boolean {
    return this.uses.usersOf(address).some((user) => {
      if (user.opcode === 'getelementptr') return this.escapes(user);
      if (user.opcode === 'store') return this.uses.definitionOf(user.operands[1]) === address;
      return user.opcode !== 'load' && !/^(lifetime|mem|va_)/.test(intrinsicOf(user) ?? '');
    });
  }
}
