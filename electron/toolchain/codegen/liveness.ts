import {
  FLAGS,
  isBranch,
  registersRead,
  registersWritten,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type MachineRegister,
} from './machine.ts';

/** The registers whose values are still needed at the end of each block. */
function liveAtEnds({ blocks }: MachineFunction): Map<MachineBlock, Set<MachineRegister>> {
  const facts = new Map(
    blocks.map((block) => [
      block,
      {
        predecessors: [] as MachineBlock[],
        written: new Set<MachineRegister>(),
        liveIn: new Set<MachineRegister>(),
        liveOut: new Set<MachineRegister>(isBranch(block.exit) ? [FLAGS] : []),
      },
    ]),
  );
  const pending: [MachineBlock, MachineRegister][] = [];
  for (const [block, { written, liveIn }] of facts) {
    for (const target of new Set(block.targets)) facts.get(target)?.predecessors.push(block);
    for (const instruction of block.instructions) {
      for (const register of registersRead(instruction)) {
        if (!written.has(register)) liveIn.add(register);
      }
      for (const register of registersWritten(instruction)) written.add(register);
    }
    for (const register of liveIn) pending.push([block, register]);
  }
  // Each use is followed back to its definitions, which takes time in proportion to the result.
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [block, register] = next;
    for (const predecessor of facts.get(block)?.predecessors ?? []) {
      const fact = facts.get(predecessor);
      if (!fact) continue;
      fact.liveOut.add(register);
      if (fact.written.has(register) || fact.liveIn.has(register)) continue;
      fact.liveIn.add(register);
      pending.push([predecessor, register]);
    }
  }
  return new Map([...facts].map(([block, { liveOut }]) => [block, liveOut]));
}

/**
 * Visits each block from its end, with the registers that are live after each instruction.
 * Where `visit` returns false, the instruction is removed.
 */
export function walkBackward(
  body: MachineFunction,
  visit: (
    instruction: MachineInstruction,
    live: ReadonlySet<MachineRegister>,
    block: MachineBlock,
  ) => boolean,
): void {
  for (const [block, live] of liveAtEnds(body)) {
    const kept = block.instructions.toReversed().filter((instruction) => {
      if (!visit(instruction, live, block)) return false;
      for (const register of registersWritten(instruction)) live.delete(register);
      for (const register of registersRead(instruction)) live.add(register);
      return true;
    });
    block.instructions = kept.reverse();
  }
}

/** Selection computes freely, such as every word of a value, and leaves the unused to this. */
export function removeDeadCode(body: MachineFunction): void {
  for (let hasRemoved = true; hasRemoved;) {
    hasRemoved = false;
    walkBackward(body, (instruction, live) => {
      const isNeeded =
        !!instruction.isPinned || registersWritten(instruction).some((each) => live.has(each));
      hasRemoved ||= !isNeeded;
      return isNeeded;
    });
  }
}
