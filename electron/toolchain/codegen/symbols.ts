/** How the names and addresses of the IR are written in assembly. */
import { terminatorOf } from '../ir/control-flow.ts';
import type { IrFunction, IrGlobal, IrModule, IrVariable, IrValue } from '../ir/module.ts';
import { FAR_SECTION, placementOf } from '../ir/placement.ts';
import { sizeOf, type Type } from '../ir/types.ts';

export interface SymbolAddress {
  name: string;
  offset: number;
  isCode: boolean;
  /** Within reach of the instructions that hold a 13-bit address. */
  isNear: boolean;
  isEven: boolean;
}

const NEAR_LIMIT_BYTES = 4;

export function plainName(name: string): string {
  return name.replace(/[^\w.]/g, (character) => `$${character.charCodeAt(0).toString(16)}`);
}

export function symbolName({ name, linkage }: IrGlobal): string {
  return (linkage === 'private' ? '.L' : '_') + plainName(name);
}

export function blockLabel(functionName: string, block: string): string {
  return `.L${plainName(functionName)}..${plainName(block.slice(1))}`;
}

function holdsArray(type: Type): boolean {
  return type.kind === 'array' || (type.kind === 'struct' && type.fields.some(holdsArray));
}

/**
 * Files that only declare a variable must agree with the one that defines it, so this goes by the
 * type alone. An array is never near, since its declaration may leave the length out. The type of
 * a union varies with its initialiser, so a definition is near whenever it is small.
 */
export function isNear(variable: IrVariable): boolean {
  const { type, initializer, annotations, isConstant, section } = variable;
  const { isInFlash, address } = placementOf(annotations, isConstant);
  if (isInFlash || address !== undefined || section === FAR_SECTION) return false;
  if (annotations.has('near')) return true;
  const size = sizeOf(type);
  return size > 0 && size <= NEAR_LIMIT_BYTES && (initializer !== undefined || !holdsArray(type));
}

/** Programs cast byte buffers to wider types, which works only at an even address. */
export function alignmentOf({ type, alignment, linkage, initializer }: IrVariable): number {
  const isNamedBuffer = initializer !== undefined && linkage !== 'private' && sizeOf(type) > 1;
  return Math.max(alignment, isNamedBuffer ? 2 : 1);
}

function isComputedTarget({ blocks }: IrFunction, block: string): boolean {
  return blocks
    .map(terminatorOf)
    .some((last) => last.opcode === 'indirectbr' && last.targets.includes(block));
}

export function symbolAddress(
  module: IrModule,
  value: IrValue & { kind: 'address' | 'block-address' },
): SymbolAddress {
  if (value.kind === 'block-address') {
    const { functionName, block } = value;
    const owner = module.globals.get(functionName);
    // A label that no computed jump leads to may be merged away; then any address will do.
    const name =
      owner?.kind === 'function' && !isComputedTarget(owner, block)
        ? symbolName(owner)
        : blockLabel(functionName, block);
    return { name, offset: 0, isCode: true, isNear: false, isEven: false };
  }
  const global = module.globals.get(value.symbol);
  const named = { name: global ? symbolName(global) : `_${value.symbol}`, offset: value.offset };
  if (global?.kind === 'alias' && global.target.kind === 'address') {
    return { ...symbolAddress(module, global.target), ...named };
  }
  if (global?.kind !== 'variable') return { ...named, isCode: true, isNear: false, isEven: false };
  return { ...named, isCode: false, isNear: isNear(global), isEven: alignmentOf(global) > 1 };
}

/** The words of a pointer to it: one for a plain pointer, and two for an address in program memory. */
export function addressWords(
  module: IrModule,
  value: IrValue & { kind: 'address' | 'block-address' },
): SymbolAddress[] {
  const address = symbolAddress(module, value);
  if (value.type.kind !== 'scalar' || value.type.bits <= 16) return [address];
  const number = { isCode: false, isNear: false, isEven: false };
  return [
    { ...number, name: `tbloffset(${address.name})`, offset: address.offset },
    { ...number, name: `tblpage(${address.name})`, offset: 0 },
  ];
}

export function withOffset(expression: string, offset: number): string {
  return offset === 0 ? expression : `${expression}${offset < 0 ? '' : '+'}${offset}`;
}

/** The 16 bits that a pointer to it holds. Code above 64K is reached through a jump handle. */
export function pointerExpression({ name, offset, isCode }: SymbolAddress): string {
  return withOffset(isCode ? `handle(${name})` : name, offset);
}
