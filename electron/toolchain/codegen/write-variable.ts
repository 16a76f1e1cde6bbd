import { InputError } from '../../../shared/diagnostic.ts';
import type { IrInstruction, IrModule, IrVariable, IrValue } from '../ir/module.ts';
import { placementOf } from '../ir/placement.ts';
import { bitsOf, memberOf, sizeOf } from '../ir/types.ts';
import type { AssemblyWriter } from './assembly-writer.ts';
import {
  addressWords,
  alignmentOf,
  isNear,
  pointerExpression,
  symbolAddress,
  symbolName,
} from './symbols.ts';

const BYTES_PER_LINE = 32;
/** Nothing larger fits any of the chip's memories; refusing it here avoids building its bytes. */
const MAX_VARIABLE_BYTES = 0xffff;

/** The bytes of an initial value, and the addresses in it that the linker fills in. */
class Content {
  readonly bytes: Uint8Array;
  readonly pointers = new Map<number, string>();

  constructor(
    private readonly module: IrModule,
    private readonly variable: IrVariable,
    value: IrValue,
  ) {
    this.bytes = new Uint8Array(sizeOf(variable.type));
    this.put(value, 0);
  }

  get isZero(): boolean {
    return this.pointers.size === 0 && this.bytes.every((byte) => byte === 0);
  }

  /** `&&case1 - &&case0`, as a table for a computed `goto` may hold. */
  private putLabelDistance({ opcode, operands, type }: IrInstruction, offset: number): boolean {
    const labels = operands.filter((operand) => operand.kind === 'block-address');
    if (opcode !== 'sub' || labels.length !== 2 || bitsOf(type) !== 16) return false;
    const pointers = labels.map((label) => pointerExpression(symbolAddress(this.module, label)));
    this.pointers.set(offset, pointers.join('-'));
    return true;
  }

  private put(value: IrValue, offset: number): void {
    switch (value.kind) {
      case 'number':
        for (let byte = 0; byte * 8 < bitsOf(value.type); byte++) {
          this.bytes[offset + byte] = Number((value.value >> BigInt(byte * 8)) & 0xffn);
        }
        return;
      case 'bytes':
        return this.bytes.set(value.bytes, offset);
      case 'aggregate':
        return value.members.forEach((member, index) =>
          this.put(member, offset + memberOf(value.type, index).offset),
        );
      case 'address':
      case 'block-address':
        return addressWords(this.module, value).forEach((word, index) =>
          this.pointers.set(offset + 2 * index, pointerExpression(word)),
        );
      case 'expression':
        if (this.putLabelDistance(value.instruction, offset)) return;
        if (
          value.instruction.opcode === 'ptrtoint' &&
          bitsOf(value.type) >= bitsOf(value.instruction.operands[0].type)
        ) {
          return this.put(value.instruction.operands[0], offset);
        }
        throw new InputError(
          `the initial value of '${this.variable.name}' does arithmetic on addresses that the linker cannot; set it when the program starts`,
        );
      default:
    }
  }
}

function writeContent(writer: AssemblyWriter, { bytes, pointers }: Content): void {
  for (let offset = 0; offset < bytes.length;) {
    const pointer = pointers.get(offset);
    let end = offset + (pointer ? 2 : 1);
    while (!pointer && end < bytes.length && end - offset < BYTES_PER_LINE && !pointers.has(end))
      end++;
    writer.statement(
      pointer ? `.word ${pointer}` : `.byte ${bytes.subarray(offset, end).join(',')}`,
    );
    offset = end;
  }
}

function sectionOf(variable: IrVariable, isZero: boolean): [prefix: string, attributes: string[]] {
  const { isInFlash, isTable, isPersistent } = placementOf(
    variable.annotations,
    variable.isConstant,
  );
  const near = isNear(variable) ? ['near'] : [];
  if (isTable) return ['table', ['table']];
  if (isInFlash) return ['const', ['psv']];
  if (isPersistent) return ['pbss', ['bss', 'persist', ...near]];
  const kind = isZero ? 'bss' : 'data';
  return [near.length > 0 ? `n${kind}` : kind, [kind, ...near]];
}

export function writeVariable(
  writer: AssemblyWriter,
  module: IrModule,
  variable: IrVariable,
): void {
  const { initializer, linkage, annotations } = variable;
  if (!initializer) return;
  const [name, size, alignment] = [
    symbolName(variable),
    sizeOf(variable.type),
    alignmentOf(variable),
  ];
  if (size > MAX_VARIABLE_BYTES) {
    throw new InputError(`'${variable.name}' takes ${size} bytes, more than the chip can address`);
  }
  if (linkage === 'common' && annotations.size === 0) {
    return writer.statement(`.comm ${name},${size},${alignment}${isNear(variable) ? ',near' : ''}`);
  }
  const content = new Content(module, variable, initializer);
  const [prefix, attributes] = sectionOf(variable, content.isZero);
  writer.section(prefix, variable, attributes);
  writer.statement(`.align ${alignment}`);
  writer.expose(variable);
  writer.label(name);
  writer.place(variable.place);
  if (attributes[0] === 'bss') writer.statement(`.space ${size}`);
  else writeContent(writer, content);
}
