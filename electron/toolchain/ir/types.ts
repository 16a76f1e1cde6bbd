/** IR types, with their layout in C30's data model: only vectors are aligned to over 2 bytes. */

/** Integers, pointers and floats alike: the processor treats them all as so many bits. */
export interface ScalarType {
  kind: 'scalar';
  bits: number;
  isFloat?: boolean;
  /** A `__prog__` or `__psv__` pointer, which holds an address in program memory. */
  isFlashPointer?: boolean;
  /** Set for a vector, whose lanes make up the bits. */
  lanes?: Lanes;
}
export interface Lanes {
  count: number;
  element: ScalarType;
}
export interface StructType {
  kind: 'struct';
  fields: Type[];
  packed: boolean;
}
export type Type =
  ScalarType | StructType | { kind: 'array'; count: number; element: Type } | { kind: 'void' };

export const integer = (bits: number): ScalarType => ({ kind: 'scalar', bits });
export const BOOLEAN = integer(1);
export const WORD = integer(16);
export const FLOAT: ScalarType = { kind: 'scalar', bits: 32, isFloat: true };
/** C's `long double`. */
export const DOUBLE: ScalarType = { kind: 'scalar', bits: 64, isFloat: true };
export const FLASH_POINTER: ScalarType = { kind: 'scalar', bits: 32, isFlashPointer: true };
export const VOID: Type = { kind: 'void' };

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function bitsOf(type: Type): number {
  if (type.kind !== 'scalar') throw new Error(`expected a scalar type, found ${type.kind}`);
  return type.bits;
}

export function isFlashPointer(type: Type): boolean {
  return type.kind === 'scalar' && type.isFlashPointer === true;
}

export function vector(count: number, element: ScalarType): ScalarType {
  return { kind: 'scalar', bits: count * element.bits, lanes: { count, element } };
}

export function lanesOf(type: Type): Lanes | undefined {
  return type.kind === 'scalar' ? type.lanes : undefined;
}

function alignmentOf(type: Type): number {
  switch (type.kind) {
    case 'scalar':
      if (type.lanes) return 2 ** Math.ceil(Math.log2(Math.ceil(type.bits / 8)));
      return type.bits > 8 ? 2 : 1;
    case 'array':
      return alignmentOf(type.element);
    case 'struct':
      return type.packed
        ? 1
        : type.fields.reduce((most, field) => Math.max(most, alignmentOf(field)), 1);
    case 'void':
      return 1;
  }
}

/** The offset of each field, then the size of the whole. */
const structLayouts = new WeakMap<StructType, number[]>();

function layoutOf(type: StructType): number[] {
  let layout = structLayouts.get(type);
  if (!layout) {
    let end = 0;
    layout = type.fields.map((field) => {
      const offset = type.packed ? end : roundUp(end, alignmentOf(field));
      end = offset + sizeOf(field);
      return offset;
    });
    layout.push(roundUp(end, alignmentOf(type)));
    structLayouts.set(type, layout);
  }
  return layout;
}

/** In bytes, with padding: the distance between the elements of an array. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'scalar':
      return roundUp(Math.ceil(type.bits / 8), alignmentOf(type));
    case 'array':
      return type.count * sizeOf(type.element);
    case 'struct':
      return layoutOf(type)[type.fields.length];
    case 'void':
      return 0;
  }
}

export interface Member<T extends Type = Type> {
  type: T;
  offset: number;
}

export function memberOf(type: Type, index: number): Member {
  const element = type.kind === 'array' ? type.element : lanesOf(type)?.element;
  if (element) return { type: element, offset: index * sizeOf(element) };
  if (type.kind === 'struct' && index in type.fields) {
    return { type: type.fields[index], offset: layoutOf(type)[index] };
  }
  throw new Error(`a ${type.kind} type has no member ${index}`);
}

export function membersOf(type: Type): Member[] {
  const length =
    type.kind === 'array' ? type.count : type.kind === 'struct' ? type.fields.length : 0;
  return Array.from({ length }, (_, index) => memberOf(type, index));
}

/** Every scalar inside a type, in memory order. */
export function scalarsOf(type: Type, offset = 0): Member<ScalarType>[] {
  if (type.kind === 'scalar') return [{ type, offset }];
  return membersOf(type).flatMap((member) => scalarsOf(member.type, offset + member.offset));
}

/** How many registers hold a value: each scalar inside it starts a new one. */
export function wordCountOf(type: Type): number {
  return scalarsOf(type).reduce((sum, scalar) => sum + Math.ceil(scalar.type.bits / 16), 0);
}
