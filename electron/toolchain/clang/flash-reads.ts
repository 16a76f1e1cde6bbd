/**
 * A table in flash need not lie in the window that plain pointers reach. Where the code shows that
 * a read is of such a table, the read gets a `__prog__` address, which reaches all of flash.
 */
import { InputError } from '../../../shared/diagnostic.ts';
import {
  intrinsicOf,
  type IrInstruction,
  type InstructionOf,
  type IrFunction,
  type IrModule,
  type IrValue,
} from '../ir/module.ts';
import { placementOf, type Placement } from '../ir/placement.ts';
import { bitsOf, isFlashPointer } from '../ir/types.ts';
import type { Uses } from '../ir/uses.ts';
import { operandText, type IrText } from './ir-text.ts';

const FLASH_POINTER = 'ptr addrspace(1)';
const COPY = '@llvm.memcpy.p0.p1.i16';
export const COPY_DECLARATION = `declare void ${COPY}(ptr, ${FLASH_POINTER}, i16, i1)`;

/** How IR writes a plain or a `__prog__` pointer, with its type. */
function pointerText(value: IrValue): string | undefined {
  const type = isFlashPointer(value.type) ? FLASH_POINTER : 'ptr';
  if (value.kind === 'local') return `${type} ${value.name}`;
  if (value.kind === 'number') return `${type} inttoptr (i32 ${value.value} to ${type})`;
  if (value.kind !== 'address' || type !== 'ptr') return undefined;
  return `ptr getelementptr (i8, ptr @"${value.symbol}", i16 ${value.offset})`;
}

export class FlashReads {
  constructor(
    private readonly module: IrModule,
    /** Those that other files define. */
    private readonly otherTables: ReadonlySet<string>,
    private readonly uses: Uses,
    private readonly text: IrText,
  ) {}

  apply(body: IrFunction): void {
    for (const instruction of body.blocks.flatMap((block) => block.instructions)) {
      const intrinsic = intrinsicOf(instruction) ?? '';
      if (instruction.opcode === 'store' || intrinsic.startsWith('mem'))
        this.refuseWrite(instruction);
      if (instruction.opcode === 'load') this.redirectLoad(instruction);
      else if (/^mem(cpy|move)/.test(intrinsic)) this.redirectCopy(instruction);
      else if (instruction.opcode === 'getelementptr') this.wrapSubscript(instruction);
      else if (instruction.opcode === 'call') this.refuseUnnamedArgument(instruction);
    }
  }

  private placementAt(address: IrValue): Partial<Placement> {
    const base = this.uses.baseOf(address);
    const variable = base.kind === 'address' ? this.module.globals.get(base.symbol) : undefined;
    if (variable?.kind !== 'variable') return {};
    if (this.otherTables.has(variable.name)) return { isInFlash: true, isTable: true };
    return variable.annotations.size > 0
      ? placementOf(variable.annotations, variable.isConstant)
      : {};
  }

  private refuseWrite({ operands: [address], place }: IrInstruction): void {
    if (!isFlashPointer(address.type) && !this.placementAt(address).isInFlash) return;
    throw new InputError(
      'this writes to data in flash, which an assignment cannot change; use _erase_flash and _write_flash16 of libpic30.h',
      place,
    );
  }

  /** `printf` would take the pointer's four bytes for two arguments. */
  private refuseUnnamedArgument(call: InstructionOf<'call'>): void {
    const unnamed = call.operands.slice(call.namedCount ?? Infinity, -1);
    const callee = call.operands.at(-1);
    if (callee?.kind !== 'address' || !/printf$/.test(callee.symbol)) return;
    if (!unnamed.some(({ type }) => isFlashPointer(type))) return;
    throw new InputError(
      `${callee.symbol} cannot take a __prog__ or __psv__ pointer; cast it to (const char *), or to (unsigned long) for its address`,
      call.place,
    );
  }

  private redirectLoad(load: IrInstruction): void {
    const address = this.flashAddress(load.operands[0], load);
    if (!address) return;
    const line = this.text.lineOf(load).replace(/, ptr .*(?=, align \d)/, () => `, ${address}`);
    this.text.replace(load, line);
  }

  private redirectCopy(copy: IrInstruction): void {
    const [to, from, length] = copy.operands;
    const [target, count] = [pointerText(to), operandText(length)];
    const source = target && count && this.flashAddress(from, copy);
    if (!source) return;
    this.text.insertBefore(copy, `call void ${COPY}(${target}, ${source}, i16 ${count}, i1 true)`);
    this.text.replace(copy, '');
  }

  private flashAddress(address: IrValue, user: IrInstruction): string | undefined {
    const base = this.uses.baseOf(address);
    if (base.kind !== 'address' || isFlashPointer(base.type)) return undefined;
    if (!this.placementAt(address).isTable) return undefined;
    let offset: string | undefined = String(base.offset);
    for (let at = address; at !== base && offset;) {
      const step = this.uses.definitionOf(at) as InstructionOf<'getelementptr'>;
      offset = this.addSteps(offset, step, user);
      [at] = step.operands;
    }
    const table = `${FLASH_POINTER} addrspacecast (ptr @"${base.symbol}" to ${FLASH_POINTER})`;
    return (
      offset &&
      `${FLASH_POINTER} ${this.text.computeBefore(user, this.inPage(table, offset, user))}`
    );
  }

  /**
   * Clang gives a subscript 16 bits and does not say whether they have a sign. No table crosses a
   * 64K page, so a sum that wraps within the page is right in both cases.
   */
  private wrapSubscript(step: InstructionOf<'getelementptr'>): void {
    const [base, ...indices] = step.operands;
    if (!isFlashPointer(base.type) || indices.length === 0) return;
    if (indices.some(({ type }) => bitsOf(type) !== 16)) return;
    const line = this.text.lineOf(step);
    // The indices follow the base, and hold no parentheses.
    const start = /, (ptr addrspace\(1\) (?:\S+|\w+ .*\))), i\d+ /.exec(line)?.[1];
    const offset = this.addSteps('0', step, step);
    if (!start || !offset) return;
    this.text.replace(step, `  ${step.result} = ${this.inPage(start, offset, step)}`);
  }

  private addSteps(
    start: string,
    step: InstructionOf<'getelementptr'>,
    user: IrInstruction,
  ): string | undefined {
    const compute = (expression: string): string => this.text.computeBefore(user, expression);
    const indices = step.operands.slice(1);
    if (indices.some((index) => index.kind !== 'local' || bitsOf(index.type) !== 16))
      return undefined;
    return indices.reduce(
      (sum, index, at) =>
        compute(`add i16 ${sum}, ${compute(`mul i16 ${operandText(index)}, ${step.scales[at]}`)}`),
      compute(`add i16 ${start}, ${step.offset}`),
    );
  }

  /** The expression for the pointer that lies `offset` bytes after `start`, in the same page. */
  private inPage(start: string, offset: string, user: IrInstruction): string {
    const compute = (expression: string): string => this.text.computeBefore(user, expression);
    const whole = compute(`ptrtoint ${start} to i32`);
    const low = compute(`add i16 ${compute(`trunc i32 ${whole} to i16`)}, ${offset}`);
    const page = compute(`and i32 ${whole}, -65536`);
    const sum = compute(`or i32 ${page}, ${compute(`zext i16 ${low} to i32`)}`);
    return `inttoptr i32 ${sum} to ${FLASH_POINTER}`;
  }
}
