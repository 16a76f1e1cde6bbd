/** The first three have handlers in the vector table. The last two reset the chip. */
export type TrapKind = 'address' | 'stack' | 'math' | 'illegal-opcode' | 'conflict';

export interface Trap {
  kind: TrapKind;
  /** What the instruction did wrong, such as `word read at the odd address 0x801`. */
  cause: string;
  /** The program address of that instruction. */
  address: number;
}
