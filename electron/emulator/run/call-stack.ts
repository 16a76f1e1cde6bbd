import { functionAt, type DebugInfo } from '../../../shared/firmware/debug-info.ts';
import { decodeInstruction } from '../../../shared/pic24/instructions.ts';
import { FLASH_END, RAM_END, RAM_START } from '../../../shared/pic24/memory-map.ts';
import { SP } from '../cpu/location.ts';
import type { Processor } from '../cpu/processor.ts';

interface CallSite {
  address: number;
  /** Unknown for a call through a register. */
  target?: number;
}

/** The call that would have stacked this return address, if there is one. */
function callBefore({ flash }: Processor, returnAddress: number): CallSite | undefined {
  for (const words of [2, 1]) {
    const address = returnAddress - 2 * words;
    if (address < 0) continue;
    const instruction = decodeInstruction(flash.read(address), flash.read(address + 2));
    if (instruction?.form.words !== words || !instruction.form.operation.endsWith('call')) continue;
    const { kind } = instruction.form.operands[0];
    if (kind === 'register') return { address };
    return {
      address,
      target: instruction.values[0].number + (kind === 'branch' ? returnAddress : 0),
    };
  }
  return undefined;
}

/** Whatever on the stack looks like a return address, innermost first. */
function* stackedCalls(processor: Processor, info: DebugInfo): Generator<CallSite> {
  const { words } = processor.core;
  const top = Math.min(words[SP], RAM_END);
  // A task's stack lies within a variable, and the start-up stack above them all.
  const bottom = info.symbols.reduce(
    (best, { kind, address }) =>
      kind === 'variable' && address < top ? Math.max(best, address) : best,
    RAM_START,
  );
  for (let at = top - 4; at >= bottom; at -= 2) {
    const returnAddress = words[at >> 1] + 0x10000 * words[(at >> 1) + 1];
    const site =
      returnAddress % 2 === 0 && returnAddress < FLASH_END && callBefore(processor, returnAddress);
    if (site) yield site;
  }
}

/**
 * The address of the project's call that led to `address` in the framework. Code has no frame
 * tables, so the stack is scanned. Old return addresses linger in unused parts of frames: a chain
 * of calls that each lead to the one before is trusted first.
 */
export function findProjectCall(
  processor: Processor,
  info: DebugInfo,
  address: number,
): number | undefined {
  let callee = functionAt(info, address);
  let nearest: number | undefined;
  for (const site of stackedCalls(processor, info)) {
    const caller = functionAt(info, site.address);
    const isLinked = site.target === undefined || site.target === callee?.address;
    if (caller?.origin === 'project') {
      if (isLinked) return site.address;
      nearest ??= site.address;
    } else if (isLinked) {
      callee = caller;
    }
  }
  return nearest;
}
