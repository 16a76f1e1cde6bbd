import { InputError } from '../../../../shared/diagnostic.ts';
import {
  copyOf,
  FIRST_VIRTUAL,
  FRAME_POINTER,
  renameRegisters,
  type MachineFunction,
  type MachineRegister,
} from '../machine.ts';
import { colour } from './colouring.ts';
import { InterferenceGraph } from './interference.ts';
import { spill } from './spilling.ts';

function renameAll(
  body: MachineFunction,
  rename: (register: MachineRegister) => MachineRegister,
): void {
  for (const block of body.blocks) {
    block.instructions = block.instructions.filter((instruction) => {
      renameRegisters(instruction, (register) =>
        register < FIRST_VIRTUAL ? register : rename(register),
      );
      const copy = copyOf(instruction);
      return !copy || copy[0] !== copy[1];
    });
  }
}

/** Replaces every virtual register with a real one, or with a place in the frame. */
export function allocateRegisters(body: MachineFunction): void {
  // The registers that spilling adds live for one instruction; spilling them would gain nothing.
  const firstFromSpilling = body.registerCount;
  const isOriginal = (register: MachineRegister): boolean => register < firstFromSpilling;
  for (;;) {
    const graph = new InterferenceGraph(body);
    const nodes = graph.coalesce(isOriginal);
    const colours = colour({
      graph,
      nodes,
      registerCount: body.usesFramePointer ? FRAME_POINTER : FRAME_POINTER + 1,
      pairs: body.pairs,
      canSpill: (node) => isOriginal(node.register),
    });
    const uncoloured = nodes.filter((node) => !colours.has(node));
    if (uncoloured.length === 0) {
      return renameAll(body, (register) => colours.get(graph.nodeOf(register)) ?? register);
    }
    const spilled = uncoloured.filter((node) => isOriginal(node.register));
    if (spilled.length === 0) {
      throw new InputError('an asm statement in this function needs more registers than there are');
    }
    const merged = (register: MachineRegister): MachineRegister => graph.nodeOf(register).register;
    renameAll(body, merged);
    body.pairs = body.pairs.map(([low, high]) => [merged(low), merged(high)]);
    spill(body, spilled);
  }
}
