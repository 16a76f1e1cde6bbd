import {
  copyOf,
  read,
  registersRead,
  registersWritten,
  renameRegisters,
  write,
  type MachineFunction,
  type MachineInstruction,
  type MachineOperand,
  type MachineRegister,
} from '../machine.ts';
import type { Node } from './interference.ts';

/** Gives each node a word of the frame, shared among those that do not interfere. */
function assignSlots(
  body: MachineFunction,
  nodes: readonly Node[],
): Map<MachineRegister, MachineOperand> {
  const firstOffset = body.spillBytes;
  const offsets = new Map<Node, number>();
  const homes = new Map<MachineRegister, MachineOperand>();
  for (const node of nodes) {
    const taken = new Set([...node.neighbours].map((neighbour) => offsets.get(neighbour)));
    let offset = body.sharesSlots ? firstOffset : body.spillBytes;
    while (taken.has(offset)) offset += 2;
    offsets.set(node, offset);
    body.spillBytes = Math.max(body.spillBytes, offset + 2);
    homes.set(node.register, { kind: 'frame', slot: { area: 'spills', offset }, offset: 0 });
  }
  return homes;
}

/**
 * Keeps these registers in the frame, with a short-lived one for each use. Loads and stores leave
 * the flags alone, so they may stand between an instruction and the one that takes its carry.
 */
export function spill(body: MachineFunction, nodes: readonly Node[]): void {
  const homes = assignSlots(body, nodes);
  const rewrite = (instruction: MachineInstruction): MachineInstruction[] => {
    const move = (from: MachineOperand, to: MachineOperand): MachineInstruction => ({
      op: 'mov',
      operands: [from, to],
      isPinned: true,
      place: instruction.place,
    });
    const copy = copyOf(instruction);
    const [fromHome, toHome] = copy?.map((register) => homes.get(register)) ?? [];
    if (copy && fromHome && !toHome) return [move(fromHome, write(copy[1]))];
    if (copy && toHome && !fromHome) return [move(read(copy[0]), toHome)];

    const [reads, writes] = [registersRead(instruction), registersWritten(instruction)];
    const [before, after]: MachineInstruction[][] = [[], []];
    for (const register of new Set([...reads, ...writes])) {
      const home = homes.get(register);
      if (!home) continue;
      if (instruction.op === 'undefined') return [];
      const brief = body.registerCount++;
      renameRegisters(instruction, (each) => (each === register ? brief : each));
      if (reads.includes(register)) before.push(move(home, write(brief)));
      if (writes.includes(register)) after.push(move(read(brief), home));
    }
    return [...before, instruction, ...after];
  };
  for (const block of body.blocks) block.instructions = block.instructions.flatMap(rewrite);
}
