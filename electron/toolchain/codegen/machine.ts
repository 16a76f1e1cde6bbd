/** PIC24 instructions over virtual registers: the form between the IR and assembly text. */
import type { SourcePlace } from '../../../shared/diagnostic.ts';

/** W0 to W14 are themselves; the numbers from `FIRST_VIRTUAL` are still to be given a register. */
export type MachineRegister = number;
export const FRAME_POINTER = 14;
/** W15 is never allocated, so its number is free to stand for the status flags. */
export const FLAGS = 15;
export const FIRST_VIRTUAL = 16;
/** These carry arguments and results, and a call may change them. */
export const SCRATCH_REGISTERS = [0, 1, 2, 3, 4, 5, 6, 7];

export const MAX_LITERAL_5 = 31;
export const MAX_LITERAL_10 = 1023;

export interface FrameSlot {
  /** From the start of the area that it is in. Arguments lie below the entry's stack pointer. */
  offset: number;
  area: 'arguments' | 'locals' | 'spills';
}

export type RegisterRole = 'read' | 'write' | 'update';

export type MachineOperand =
  /** `orMemory` marks a position in which the instruction also takes `[Wn]`. */
  | { kind: 'register'; register: MachineRegister; role: RegisterRole; orMemory?: boolean }
  | {
      kind: 'indirect';
      register: MachineRegister;
      offset?: number;
      index?: MachineRegister;
      steps?: boolean;
    }
  | { kind: 'frame'; slot: FrameSlot; offset: number }
  | { kind: 'file'; address: string; isNear: boolean }
  | { kind: 'literal'; value: number | string }
  | { kind: 'text'; text: string };

export interface MachineInstruction {
  /** A mnemonic, or `frame-address`, `undefined` or `asm`. */
  op: string;
  operands: MachineOperand[];
  /** Registers that it reads or writes without naming them. */
  reads?: readonly MachineRegister[];
  writes?: readonly MachineRegister[];
  /** It does more than set registers, so it is neither removed nor reordered. */
  isPinned?: boolean;
  /** It writes results before it has read all operands, so the two cannot share a register. */
  writesEarly?: boolean;
  /** It is a step of a pointer, whose flags nothing needs. */
  isPointerStep?: boolean;
  isTailCall?: boolean;
  /** The bytes that it adds to the stack for a call's arguments. */
  stackChange?: number;
  /** How many times `repeat` runs it. */
  times?: number;
  /** The text of inline assembly, with `$n` for its operands. */
  template?: string;
  place?: SourcePlace;
}

export type Condition =
  'z' | 'nz' | 'lt' | 'ge' | 'gt' | 'le' | 'ltu' | 'geu' | 'gtu' | 'leu' | 'n' | 'nn';

export const OPPOSITE: Record<Condition, Condition> = {
  z: 'nz',
  nz: 'z',
  lt: 'ge',
  ge: 'lt',
  gt: 'le',
  le: 'gt',
  ltu: 'geu',
  geu: 'ltu',
  gtu: 'leu',
  leu: 'gtu',
  n: 'nn',
  nn: 'n',
};

export interface MachineBlock {
  label: string;
  instructions: MachineInstruction[];
  /** A branch has its taken target first. A table or computed jump is the last instruction. */
  targets: MachineBlock[];
  exit: 'jump' | 'table' | 'computed' | 'none' | Condition;
  /** Roughly how often it runs, by the loops around it. */
  weight: number;
}

export interface MachineFunction {
  blocks: MachineBlock[];
  /** The one block that returns. */
  epilogue: MachineBlock;
  registerCount: number;
  /** The halves of 32-bit values, which `mov.d` moves at once if they lie side by side. */
  pairs: [MachineRegister, MachineRegister][];
  localBytes: number;
  spillBytes: number;
  usesFramePointer: boolean;
  sharesSlots: boolean;
}

export const read = (register: MachineRegister): MachineOperand => ({
  kind: 'register',
  register,
  role: 'read',
});
export const write = (register: MachineRegister): MachineOperand => ({
  kind: 'register',
  register,
  role: 'write',
});
export const update = (register: MachineRegister): MachineOperand => ({
  kind: 'register',
  register,
  role: 'update',
});
export const literal = (value: number | string): MachineOperand => ({ kind: 'literal', value });
export const text = (content: string): MachineOperand => ({ kind: 'text', text: content });
export const indirect = (register: MachineRegister): MachineOperand => ({
  kind: 'indirect',
  register,
});

export function readOrMemory(register: MachineRegister): MachineOperand {
  return { kind: 'register', register, role: 'read', orMemory: true };
}

export function isBranch(exit: MachineBlock['exit']): exit is Condition {
  return exit in OPPOSITE;
}

export function isMemory({ kind }: MachineOperand): boolean {
  return kind === 'indirect' || kind === 'frame' || kind === 'file';
}

/** `[Wn]` with nothing added, the form that nearly every instruction takes. */
export function isPlainIndirect(
  operand: MachineOperand,
): operand is MachineOperand & { kind: 'indirect' } {
  return operand.kind === 'indirect' && !operand.offset && operand.index === undefined;
}

export function registerOf(operand: MachineOperand | undefined): MachineRegister | undefined {
  return operand?.kind === 'register' ? operand.register : undefined;
}

/** Whether `mov [Wn+offset]` can hold the offset. */
export function fitsDisplacement(offset: number, isByte: boolean): boolean {
  return isByte
    ? offset >= -512 && offset < 512
    : offset >= -1024 && offset < 1024 && !(offset & 1);
}

/** `[from, to]` of a move between registers. */
export function copyOf({
  op,
  operands,
}: MachineInstruction): [MachineRegister, MachineRegister] | undefined {
  if (op !== 'mov') return undefined;
  const [from, to] = [registerOf(operands[0]), registerOf(operands[1])];
  return from === undefined || to === undefined ? undefined : [from, to];
}

const READS_FLAGS = /^(addc|subb|subbr|cpb|rlc|rrc)$/;
const KEEPS_FLAGS = /^(mov|clr|setm|bset|bclr|btg|mul|swap|push|undefined)\b/;

export function registersRead(instruction: MachineInstruction): MachineRegister[] {
  const registers = [...(instruction.reads ?? [])];
  for (const operand of instruction.operands) {
    if (operand.kind === 'register' && operand.role !== 'write') registers.push(operand.register);
    if (operand.kind === 'indirect') {
      registers.push(operand.register);
      if (operand.index !== undefined) registers.push(operand.index);
    }
  }
  if (READS_FLAGS.test(instruction.op)) registers.push(FLAGS);
  return registers;
}

export function registersWritten(instruction: MachineInstruction): MachineRegister[] {
  const registers = [...(instruction.writes ?? [])];
  for (const operand of instruction.operands) {
    if (operand.kind === 'register' && operand.role !== 'read') registers.push(operand.register);
    if (operand.kind === 'indirect' && operand.steps) registers.push(operand.register);
  }
  if (!KEEPS_FLAGS.test(instruction.op)) registers.push(FLAGS);
  return registers;
}

export function renameRegisters(
  instruction: MachineInstruction,
  rename: (register: MachineRegister) => MachineRegister,
): void {
  instruction.operands = instruction.operands.map((operand) => {
    if (operand.kind !== 'register' && operand.kind !== 'indirect') return operand;
    const renamed = { ...operand, register: rename(operand.register) };
    if (renamed.kind === 'indirect' && renamed.index !== undefined) {
      renamed.index = rename(renamed.index);
    }
    return renamed;
  });
}
