/** These have handlers in the vector table. */
export const VECTORED_TRAPS = ['address', 'stack', 'math'] as const;
export type VectoredTrap = (typeof VECTORED_TRAPS)[number];
/** The other two reset the chip. */
export type TrapKind = VectoredTrap | 'illegal-opcode' | 'conflict';

export interface Trap {
  kind: TrapKind;
  /** What the instruction did wrong, such as `word read at the odd address 0x801`. */
  cause: string;
  /** The program address of that instruction. */
  address: number;
}
