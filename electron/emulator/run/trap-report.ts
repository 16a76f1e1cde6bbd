import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { functionAt, sourcePlaceAt, type DebugInfo } from '../../../shared/firmware/debug-info.ts';
import { disassemble, hex } from '../../../shared/pic24/disassembler.ts';
import { PSV_WINDOW_START } from '../../../shared/pic24/memory-map.ts';
import { addressOf } from '../../../shared/pic24/registers.ts';
import type { Processor } from '../cpu/processor.ts';
import type { Trap, TrapKind } from '../cpu/trap.ts';
import { findProjectCall } from './call-stack.ts';

/** The kernel keeps this pointer for debuggers. */
const TASK_NAME_SYMBOL = 'flyportCurrentTaskName';
const MAX_TASK_NAME_LENGTH = 32;

const TITLES: Record<TrapKind, string> = {
  address: 'address error trap',
  stack: 'stack error trap',
  math: 'math error trap',
  'illegal-opcode': 'illegal opcode trap',
  conflict: 'address error trap within a trap handler',
};

function stackRemedy(task: string): string {
  const remedy = 'make large local arrays static';
  if (task === 'FLY') return `raise the setting task.stackBytes, or ${remedy}`;
  if (task === 'TCP') return `web callbacks and Wi-Fi events run on this stack: ${remedy}`;
  return `if the task is yours, raise its stack depth in xTaskCreate; or ${remedy}`;
}

/** Without side effects; 0 where there is no memory. */
function peekByte({ data, flash, registers }: Processor, address: number): number {
  if (address < PSV_WINDOW_START) return data.at(address) ?? 0;
  const page = registers.words[addressOf('PSVPAG') >> 1];
  return (flash.read((page << 15) | (address - PSV_WINDOW_START)) >> (8 * (address & 1))) & 0xff;
}

function currentTaskName(processor: Processor, info: DebugInfo): string | undefined {
  const symbol = info.symbols.find(({ name }) => name === TASK_NAME_SYMBOL);
  if (!symbol) return undefined;
  const start = peekByte(processor, symbol.address) + 256 * peekByte(processor, symbol.address + 1);
  let name = '';
  while (start !== 0 && name.length < MAX_TASK_NAME_LENGTH) {
    const code = peekByte(processor, start + name.length);
    if (code < 0x20 || code > 0x7e) break;
    name += String.fromCharCode(code);
  }
  return name || undefined;
}

/** An error at the nearest line of the project, and a note on the instruction. Call it at the trap. */
export function describeTrap(processor: Processor, trap: Trap, info?: DebugInfo): Diagnostic[] {
  const { flash } = processor;
  const { kind, cause, address } = trap;
  const instruction = disassemble(address, flash.read(address), flash.read(address + 2)).text;
  if (!info) {
    const message = `${TITLES[kind]} at ${hex(address)} (${instruction}): ${cause}`;
    return [{ severity: 'error', message }];
  }

  const owner = functionAt(info, address);
  const place = sourcePlaceAt(info, address);
  const call = owner?.origin === 'project' ? undefined : findProjectCall(processor, info, address);
  const task = kind === 'stack' ? currentTaskName(processor, info) : undefined;
  const where = owner ? `in ${owner.name}()` : `at ${hex(address)}`;
  const what = task ? `the task "${task}" overran its stack (${cause})` : cause;
  return [
    {
      ...((call !== undefined && sourcePlaceAt(info, call)) || place),
      severity: 'error',
      message: `${TITLES[kind]} ${where}: ${what}`,
    },
    { ...place, severity: 'note', message: `the instruction at ${hex(address)} is ${instruction}` },
    ...(task ? [{ severity: 'note', message: stackRemedy(task) } as const] : []),
  ];
}
