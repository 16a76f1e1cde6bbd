import type { ControlFlow } from '../../ir/control-flow.ts';
import {
  intrinsicOf,
  type Block,
  type IrInstruction,
  type InstructionOf,
} from '../../ir/module.ts';
import { roundUp, sizeOf } from '../../ir/types.ts';
import type { Uses } from '../../ir/uses.ts';
import type { FrameSlot } from '../machine.ts';

type Local = InstructionOf<'alloca'>;

/** With room to round the address up, where it needs more than the stack's alignment. */
export function localBytes({ allocated, alignment }: Local, count = 1): number {
  return roundUp(sizeOf(allocated) * count, 2) + Math.max(alignment - 2, 0);
}

/** For each local that has lifetime markers, those that may be alive when its life starts. */
function findOverlaps(flow: ControlFlow, uses: Uses): Map<IrInstruction, Set<IrInstruction>> {
  const overlaps = new Map<IrInstruction, Set<IrInstruction>>();
  const aliveAtEnd = new Map<Block, Set<IrInstruction>>();
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const block of flow.order) {
      const alive = new Set(
        flow.predecessors(block).flatMap((each) => [...(aliveAtEnd.get(each) ?? [])]),
      );
      for (const instruction of block.instructions) {
        const marker = intrinsicOf(instruction);
        const local = marker?.startsWith('lifetime') && uses.definitionOf(instruction.operands[0]);
        if (!local) continue;
        if (marker === 'lifetime.end') alive.delete(local);
        else overlaps.set(local, new Set([...(overlaps.get(local) ?? []), ...alive.add(local)]));
      }
      hasGrown ||= alive.size > (aliveAtEnd.get(block)?.size ?? 0);
      aliveAtEnd.set(block, alive);
    }
  }
  return overlaps;
}

/**
 * Places the locals of fixed size. Those never alive together share bytes, since a task's stack is
 * small, and small ones lie nearest the stack pointer, where short offsets reach them.
 */
export function placeLocals(
  flow: ControlFlow,
  uses: Uses,
  mayShare: boolean,
): { slots: Map<IrInstruction, FrameSlot>; totalBytes: number } {
  const locals = flow.order.flatMap((block, blockIndex) =>
    block.instructions.flatMap((local) => {
      if (local.opcode !== 'alloca') return [];
      const [count] = local.operands;
      if (count && (count.kind !== 'number' || blockIndex > 0)) return [];
      return [{ local, bytes: localBytes(local, Number(count?.value ?? 1)), depth: 0 }];
    }),
  );
  const overlaps = mayShare && locals.length > 1 ? findOverlaps(flow, uses) : undefined;
  const overlap = (a: Local, b: Local): boolean =>
    (overlaps?.get(a)?.has(b) ?? true) || (overlaps?.get(b)?.has(a) ?? true);

  locals.sort((a, b) => a.bytes - b.bytes);
  locals.forEach((entry, index) => {
    const rivals = locals.slice(0, index).filter(({ local }) => overlap(local, entry.local));
    for (const { depth, bytes } of rivals.sort((a, b) => a.depth - b.depth)) {
      if (depth < entry.depth + entry.bytes) entry.depth = Math.max(entry.depth, depth + bytes);
    }
  });
  const totalBytes = Math.max(0, ...locals.map(({ depth, bytes }) => depth + bytes));
  const slots = new Map<IrInstruction, FrameSlot>(
    locals.map(({ local, depth, bytes }) => [
      local,
      { area: 'locals', offset: totalBytes - depth - bytes },
    ]),
  );
  return { slots, totalBytes };
}
