/** Notes the functions that firmware enters, for build/exercised-functions.ts. */
import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CALL_LOG_DIR } from '../../build/exercised-functions.ts';
import { Core } from '../../electron/emulator/cpu/core.ts';
import type { DebugInfo } from '../../shared/firmware/debug-info.ts';

const log = join(CALL_LOG_DIR, `${randomUUID()}.txt`);
const entryPoints = new WeakMap<Core, Map<number, string[]>>();
/** By name; a function is written down once. */
export const calledFunctions = new Set<string>();

// An instruction is decoded when it is first reached, so this costs nothing after that.
const { decodeAt } = Core.prototype;
Core.prototype.decodeAt = function (address) {
  for (const name of entryPoints.get(this)?.get(address) ?? []) {
    if (calledFunctions.has(name)) continue;
    calledFunctions.add(name);
    mkdirSync(CALL_LOG_DIR, { recursive: true });
    appendFileSync(log, `${name}\n`);
  }
  return decodeAt.call(this, address);
};

export function logCalls(core: Core, { symbols }: DebugInfo) {
  if (!process.env.VITEST) return;
  const names = new Map<number, string[]>();
  for (const { kind, address, name } of symbols) {
    if (kind === 'function') names.set(address, [...(names.get(address) ?? []), name]);
  }
  entryPoints.set(core, names);
}
