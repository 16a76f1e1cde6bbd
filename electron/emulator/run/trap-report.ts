import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { functionAt, sourcePlaceAt, type DebugInfo } from '../../../shared/firmware/debug-info.ts';
import { disassemble, hex } from '../../../shared/pic24/disassembler.ts';
import { PSV_WINDOW_START } from '../../../shared/pic24/memory-map.ts';
import { addressOf } from '../../../shared/pic24/registers.ts';
import type { Processor } from '../cpu/processor.ts';
import type { Trap, TrapKind } from '../cpu/trap.ts';
import { findProjectCall } from './call-stack.ts';

/** The framework keeps these variables for debuggers. */
const TASK_NAME = 'flyportCurrentTaskName';
const ABORT_STATUS = 'flyportAbortStatus';
const FAILED_ASSERTION = 'flyportFailedAssertion';
const MAX_TEXT_BYTES = 200;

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

/** A 16-bit variable; 0 if the firmware has none of that name. */
function peekVariable(processor: Processor, info: DebugInfo, variable: string): number {
  const symbol = info.symbols.find(({ name }) => name === variable);
  if (!symbol) return 0;
  return peekByte(processor, symbol.address) + 256 * peekByte(processor, symbol.address + 1);
}

/** What a variable points to, up to the first control character. */
function peekText(processor: Processor, info: DebugInfo, variable: string): string | undefined {
  const start = peekVariable(processor, info, variable);
  const bytes: number[] = [];
  while (start !== 0 && bytes.length < MAX_TEXT_BYTES) {
    const byte = peekByte(processor, start + bytes.length);
    if (byte < 0x20 || byte === 0x7f) break;
    bytes.push(byte);
  }
  return Buffer.from(bytes).toString() || undefined;
}

/** The trap is only the way in which `abort` stops, so its kind and instruction are left out. */
function describeAbort(processor: Processor, info: DebugInfo, call: number): Diagnostic {
  const assertion = peekText(processor, info, FAILED_ASSERTION);
  const where = `in ${functionAt(info, call)?.name}()`;
  const message = assertion
    ? `assertion failed ${where}: ${assertion}`
    : `abort() was called ${where}`;
  return { ...sourcePlaceAt(info, call), severity: 'error', message };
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
  if (peekVariable(processor, info, ABORT_STATUS) !== 0) {
    return [describeAbort(processor, info, call ?? address)];
  }
  const task = kind === 'stack' ? peekText(processor, info, TASK_NAME) : undefined;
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
