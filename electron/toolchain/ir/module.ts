/** The part of LLVM IR that Clang produces for C, as plain data. */
import type { SourcePlace } from '../../../shared/diagnostic.ts';
import type { Annotations } from './placement.ts';
import { bitsOf, type Type } from './types.ts';

export type IrValue = { type: Type } & (
  | { kind: 'local'; name: string }
  /** Unsigned; a float is given by its bits. */
  | { kind: 'number'; value: bigint }
  /** With a type of 32 bits, an address in program memory. */
  | { kind: 'address'; symbol: string; offset: number }
  | { kind: 'block-address'; functionName: string; block: string }
  | { kind: 'zero' | 'undefined' }
  | { kind: 'aggregate'; members: IrValue[] }
  | { kind: 'bytes'; bytes: Uint8Array }
  /** A constant expression that the linker cannot work out, so code has to. */
  | { kind: 'expression'; instruction: IrInstruction }
);

export function numberValue(type: Type, value: bigint | number): IrValue {
  return { kind: 'number', type, value: BigInt.asUintN(bitsOf(type), BigInt(value)) };
}

export interface PassingAttributes {
  extension?: 'zero' | 'sign';
  /** The pointer stands for a copy of the structure that it points to. */
  byValue?: Type;
  alignment?: number;
}

export const INTEGER_OPCODES = [
  'add',
  'sub',
  'mul',
  'udiv',
  'sdiv',
  'urem',
  'srem',
  'and',
  'or',
  'xor',
  'shl',
  'lshr',
  'ashr',
] as const;
export const FLOAT_OPCODES = ['fadd', 'fsub', 'fmul', 'fdiv', 'frem', 'fneg'] as const;
export const CAST_OPCODES = [
  'trunc',
  'zext',
  'sext',
  'bitcast',
  'addrspacecast',
  'ptrtoint',
  'ptrtoaddr',
  'inttoptr',
  'fptosi',
  'fptoui',
  'sitofp',
  'uitofp',
  'fpext',
  'fptrunc',
] as const;
export const LANE_OPCODES = ['extractelement', 'insertelement', 'shufflevector'] as const;
export type IntegerOpcode = (typeof INTEGER_OPCODES)[number];
export type PlainOpcode =
  | IntegerOpcode
  | (typeof FLOAT_OPCODES)[number]
  | (typeof CAST_OPCODES)[number]
  | (typeof LANE_OPCODES)[number]
  | 'select'
  | 'freeze'
  | 'ret'
  | 'unreachable'
  | 'fence';

export interface InlineAssembly {
  template: string;
  constraints: string;
  hasSideEffects: boolean;
}

/** One member of a union for each opcode, so that testing the opcode narrows to it. */
type Each<Opcode, Details> = Opcode extends string ? { opcode: Opcode } & Details : never;

export type Operation =
  | { opcode: PlainOpcode }
  | Each<'icmp' | 'fcmp', { predicate: string }>
  /** Operands: the element count, if there is one. */
  | { opcode: 'alloca'; allocated: Type; alignment: number }
  /** Operands: the address; for a store, then the value. */
  | Each<'load' | 'store', { isVolatile: boolean; alignment: number }>
  | { opcode: 'atomicrmw'; operator: string }
  /** The first operand, plus `offset`, plus each further operand times its scale. */
  | { opcode: 'getelementptr'; offset: number; scales: number[] }
  | { opcode: 'extractvalue' | 'insertvalue'; path: number[] }
  /** `blocks[i]` is where operand `i` comes from. */
  | { opcode: 'phi'; blocks: string[] }
  /** A switch has its default first; its further operands and targets are the cases. */
  | { opcode: 'br' | 'switch' | 'indirectbr'; targets: string[] }
  /** Operands: the arguments, then the function unless this is inline assembly. */
  | {
      opcode: 'call';
      passing: PassingAttributes[];
      /** Set for a variadic call. */
      namedCount?: number;
      isTail?: boolean;
      assembly?: InlineAssembly;
    };

export type IrInstruction = Operation & {
  result?: string;
  type: Type;
  operands: IrValue[];
  place?: SourcePlace;
  /** The index of its first line in the IR text. */
  textLine?: number;
};
export type InstructionOf<Opcode extends Operation['opcode']> = IrInstruction & { opcode: Opcode };

export interface Block {
  name: string;
  instructions: IrInstruction[];
}

/** The body of an `inline-only` function is for inlining; the function itself is in another file. */
export type Linkage = 'external' | 'internal' | 'private' | 'weak' | 'common' | 'inline-only';

interface Definition {
  name: string;
  linkage: Linkage;
  section?: string;
  annotations: Annotations;
  /** Known for a function with a body, and for a variable with an annotation. */
  place?: SourcePlace;
}

export interface IrFunction extends Definition {
  kind: 'function';
  returnType: Type;
  returnPassing: PassingAttributes;
  parameters: { name: string; type: Type; passing: PassingAttributes }[];
  isVariadic: boolean;
  alignment: number;
  attributes: Set<string>;
  /** Empty for a declaration. */
  blocks: Block[];
}

export interface IrVariable extends Definition {
  kind: 'variable';
  type: Type;
  isConstant: boolean;
  alignment: number;
  /** Absent for a declaration. */
  initializer?: IrValue;
}

export interface IrAlias extends Definition {
  kind: 'alias';
  target: IrValue;
}

export type IrGlobal = IrFunction | IrVariable | IrAlias;

export interface IrModule {
  sourceFile: string;
  globals: Map<string, IrGlobal>;
  /** The lines of `asm` statements outside any function. */
  assembly: string[];
}

export function definedFunctions(module: IrModule): IrFunction[] {
  return [...module.globals.values()].filter(
    (global): global is IrFunction => global.kind === 'function' && global.blocks.length > 0,
  );
}

/** The name of the function that a direct call goes to. */
export function calleeOf(instruction: IrInstruction): string | undefined {
  if (instruction.opcode !== 'call' || instruction.assembly) return undefined;
  const callee = instruction.operands[instruction.passing.length];
  return callee.kind === 'address' && callee.offset === 0 ? callee.symbol : undefined;
}

/** `setjmp` comes back a second time, along a path that no analysis of the blocks sees. */
export function callsReturningTwice(module: IrModule, body: IrFunction): boolean {
  return body.blocks.some((block) =>
    block.instructions.some((instruction) => {
      const callee = module.globals.get(calleeOf(instruction) ?? '');
      return callee?.kind === 'function' && callee.attributes.has('returns_twice');
    }),
  );
}

/** For a call of `llvm.smax.i16`, `smax`. */
export function intrinsicOf(instruction: IrInstruction): string | undefined {
  return /^llvm\.(.*?)(\.(v\d+)?[ifp]\d+)*$/.exec(calleeOf(instruction) ?? '')?.[1];
}
