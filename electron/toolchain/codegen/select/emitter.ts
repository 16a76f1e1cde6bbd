import type { SourcePlace } from '../../../../shared/diagnostic.ts';
import {
  FIRST_VIRTUAL,
  literal,
  read,
  update,
  write,
  type FrameSlot,
  type MachineBlock,
  type MachineInstruction,
  type MachineOperand,
  type MachineRegister,
} from '../machine.ts';
import { pointerExpression, type SymbolAddress } from '../symbols.ts';

/** 16 bits of a value. Constants and addresses get a register only where one is needed. */
export type Word =
  | {
      kind: 'register';
      register: MachineRegister;
      /** What it was computed from, so that a memory access can add the parts itself. */
      sum?: { base: MachineRegister; offset: number; index?: MachineRegister };
      /** It is the top bit of that register, 16 times over. */
      signOf?: MachineRegister;
    }
  | { kind: 'number'; value: number }
  | { kind: 'symbol'; address: SymbolAddress }
  | { kind: 'frame'; slot: FrameSlot; offset: number };
export type RegisterWord = Word & { kind: 'register' };

export const numberWord = (value: number): Word => ({ kind: 'number', value: value & 0xffff });
export const registerWord = (register: MachineRegister): RegisterWord => ({
  kind: 'register',
  register,
});
export const ZERO = numberWord(0);

export function numberOf(word: Word): number | undefined {
  return word.kind === 'number' ? word.value : undefined;
}

/** Reusing more constants than this would hold registers that variables need. */
const REMEMBERED_CONSTANTS = 3;

/** Appends machine instructions to the current block. */
export class InstructionEmitter {
  registerCount = FIRST_VIRTUAL;
  place?: SourcePlace;
  block: MachineBlock;
  /** The blocks entered so far, in the order in which they should be laid out. */
  entered: MachineBlock[] = [];
  private labelCount = 0;
  private constants = new Map<number | string, MachineRegister>();

  constructor(private readonly labelPrefix: string) {
    this.block = this.newBlock(1);
    this.enter(this.block);
  }

  newRegister(): MachineRegister {
    return this.registerCount++;
  }

  newBlock(weight = this.block.weight, label = this.labelPrefix + this.labelCount++): MachineBlock {
    return { label, instructions: [], targets: [], exit: 'none', weight };
  }

  enter(block: MachineBlock): void {
    this.block = block;
    this.entered.push(block);
    this.constants.clear();
  }

  leave(exit: MachineBlock['exit'], ...targets: MachineBlock[]): void {
    Object.assign(this.block, { exit, targets });
  }

  emit(op: string, operands: MachineOperand[], details?: Partial<MachineInstruction>): void {
    this.block.instructions.push({ op, operands, place: this.place, ...details });
    if (op === 'call') this.constants.clear();
  }

  /** `op operands..., result` */
  compute(op: string, ...operands: MachineOperand[]): RegisterWord {
    const register = this.newRegister();
    const orMemory = /^(add|sub|and|ior|xor|com|neg|rlc|rrc)/.test(op);
    this.emit(op, [...operands, { kind: 'register', register, role: 'write', orMemory }]);
    return registerWord(register);
  }

  /** For instructions that change their operand: they work on a copy. */
  change(
    word: Word,
    op: string,
    operands: (target: MachineOperand) => MachineOperand[],
  ): RegisterWord {
    const register = this.copied(word);
    this.emit(op, operands(update(register)));
    return registerWord(register);
  }

  copy(word: Word, register: MachineRegister): void {
    const target = write(register);
    if (word.kind === 'frame') this.emit('frame-address', [{ ...word }, target]);
    else if (word.kind === 'register') this.emit('mov', [read(word.register), target]);
    else this.emit('mov', [literal(constantOf(word)), target]);
  }

  copied(word: Word): MachineRegister {
    const register = this.newRegister();
    this.copy(word, register);
    return register;
  }

  /** A register that holds the word and must not be changed. */
  inRegister(word: Word): MachineRegister {
    if (word.kind === 'register') return word.register;
    if (word.kind === 'frame') return this.copied(word);
    const constant = constantOf(word);
    const register = this.constants.get(constant) ?? this.copied(word);
    this.constants.delete(constant);
    this.constants.set(constant, register);
    const [oldest] = this.constants.keys();
    if (this.constants.size > REMEMBERED_CONSTANTS) this.constants.delete(oldest);
    return register;
  }
}

function constantOf(word: Word & { kind: 'number' | 'symbol' }): number | string {
  return word.kind === 'number' ? word.value : pointerExpression(word.address);
}
