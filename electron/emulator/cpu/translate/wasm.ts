/** As much of WebAssembly's binary format as the translator writes. Every value is an i32. */
import { MEMORY_PAGES } from '../shared-memory.ts';

/** Bytes, nested so that joining them costs nothing. */
export type Code = number | Code[];
/** A number here is a constant. */
export type Value = number | Code[];

const I32 = 0x7f;
const NO_RESULT = 0x40;
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const EXTERNAL = { function: 0, table: 1, memory: 2 };

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40
    ? value & 0x7f
    : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export function push(value: Value): Code[] {
  return typeof value === 'number' ? [0x41, signed(value)] : value;
}

function operator(opcode: number): (a: Value, b: Value) => Code[] {
  return (a, b) => [push(a), push(b), opcode];
}

export const equal = operator(0x46);
export const unequal = operator(0x47);
export const less = operator(0x48);
export const greater = operator(0x4a);
export const lessOrEqual = operator(0x4c);
export const atLeastUnsigned = operator(0x4f);
export const add = operator(0x6a);
export const subtract = operator(0x6b);
export const multiply = operator(0x6c);
export const and = operator(0x71);
export const or = operator(0x72);
export const xor = operator(0x73);
export const shiftLeft = operator(0x74);
/** Keeps the sign, and takes five bits of the count, as JavaScript's `>>` does. */
export const shiftRight = operator(0x75);
export const not = (value: Value): Code[] => [push(value), 0x45];
export const bitOf = (value: Value, bit: Value): Code[] => and(shiftRight(value, bit), 1);

/** In bytes. */
export type Size = 1 | 2 | 4;
const LOADS = { 1: 0x2d, 2: 0x2f, 4: 0x28 };
const STORES = { 1: 0x3a, 2: 0x3b, 4: 0x36 };

export function signExtend(size: 1 | 2, value: Value): Code[] {
  return [push(value), size === 1 ? 0xc0 : 0xc1];
}

export function load(size: Size, address: Value): Code[] {
  return [push(address), LOADS[size], 0, 0];
}

export function store(size: Size, address: Value, value: Value): Code[] {
  return [push(address), push(value), STORES[size], 0, 0];
}

export const get = (local: number): Code[] => [0x20, local];
export const set = (local: number, value: Value): Code[] => [push(value), 0x21, local];

export const BLOCK: Code = [0x02, NO_RESULT];
export const BLOCK_WITH_RESULT: Code = [0x02, I32];
export const LOOP: Code = [0x03, NO_RESULT];
export const END = 0x0b;
export const UNREACHABLE = 0x00;
export const RETURN = 0x0f;
const DROP = 0x1a;

export function when(condition: Value, then: Code, otherwise?: Code): Code[] {
  return [push(condition), 0x04, NO_RESULT, then, otherwise ? [0x05, otherwise] : [], END];
}

/** `depth` counts the enclosing blocks, loops and `when`s from the inside. */
export const branch = (depth: number): Code[] => [0x0c, unsigned(depth)];

/** Branches to a block with a result, which is `value`. */
export function branchIf(condition: Value, depth: number, value: Value): Code[] {
  return [push(value), push(condition), 0x0d, unsigned(depth), DROP];
}

/** Branches to the depth `index`, which is below `count`. */
export function branchByIndex(index: Value, count: number): Code[] {
  const depths = Array.from({ length: count }, (_, depth) => unsigned(depth));
  return [push(index), 0x0e, unsigned(count - 1), depths];
}

/** Calls the import with that place in the module's list. */
export function call(index: number, values: Value[]): Code[] {
  return [values.map(push), 0x10, unsigned(index)];
}

export function callInTable(index: Value, argument: Value): Code[] {
  return [push(argument), push(index), 0x11, 0, 0];
}

function flatten(code: Code[], bytes: number[] = []): number[] {
  for (let index = 0; index < code.length; index++) {
    const part = code[index];
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

const list = (items: Code[]): Code[] => [unsigned(items.length), items];
const sized = (...code: Code[]): Code[] => list(flatten(code));
const name = (text: string): Code[] => list([...text].map((letter) => letter.charCodeAt(0)));
const signature = (parameters: number, results: number): Code[] => [
  0x60,
  [parameters, results].map((count) => list(Array<Code>(count).fill(I32))),
];

/** The types of functions, as a module lists them. */
export enum Signature {
  compiled,
  helper,
  reader,
  writer,
}

const SIGNATURES = [signature(1, 1), signature(2, 1), signature(0, 1), signature(2, 0)];

export type Compiled = (argument: number) => number;

export interface Import {
  signature: Signature;
  callback: (a: number, b: number) => unknown;
}

type External = [WebAssembly.ImportValue, type: Code];

export interface ModuleImports {
  memory: WebAssembly.Memory;
  table?: WebAssembly.Table;
  imports?: readonly Import[];
}

/**
 * Recent modules by their bytes, so that firmware that runs again reuses the code that V8 has
 * optimised.
 */
const modules = new Map<string, WebAssembly.Module>();
const MAX_MODULES = 256;

function moduleOf(bytes: Buffer<ArrayBuffer>): WebAssembly.Module {
  const key = bytes.toString('latin1');
  const module = modules.get(key) ?? new WebAssembly.Module(bytes);
  modules.delete(key);
  modules.set(key, module);
  const [oldest] = modules.keys();
  if (modules.size > MAX_MODULES) modules.delete(oldest);
  return module;
}

/** Makes a function whose argument is local 0, and which has `locals` more. */
export function compile(body: Code, locals: number, moduleImports: ModuleImports): Compiled {
  const { memory, table, imports = [] } = moduleImports;
  const externals: External[] = [
    // Knowing its size, the engine leaves out the check of each fixed address.
    [memory, [EXTERNAL.memory, 0, unsigned(MEMORY_PAGES)]],
    ...imports.map((each): External => [each.callback, [EXTERNAL.function, each.signature]]),
  ];
  if (table) externals.push([table, [EXTERNAL.table, 0x70, 0, 0]]);
  const declarations = externals.map(([, type], index) => [name('host'), name(`${index}`), type]);
  const bytes = flatten([
    HEADER,
    [SECTION.type, sized(list(SIGNATURES))],
    [SECTION.import, sized(list(declarations))],
    [SECTION.function, sized(list([Signature.compiled]))],
    [SECTION.export, sized(list([[name('run'), EXTERNAL.function, unsigned(imports.length)]]))],
    [SECTION.code, sized(list([sized(list([[locals, I32]]), body, END)]))],
  ]);
  const host = Object.fromEntries(externals.map(([external], index) => [index, external]));
  return new WebAssembly.Instance(moduleOf(Buffer.from(bytes)), { host }).exports.run as Compiled;
}
