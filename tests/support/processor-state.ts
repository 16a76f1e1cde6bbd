import { crc32 } from 'node:zlib';
import type { Processor } from '../../electron/emulator/cpu/processor.ts';

/** All that two engines must agree on. */
export function stateOf({ core, data, time }: Processor) {
  const { pc, address, instructions, priority, repeating, disiEnd } = core;
  return {
    ...{ cycle: time.now, pc, address, instructions, priority, repeating, disiEnd },
    flags: core.alu.flags,
    w: core.data.words.subarray(0, 16).join(),
    shadow: core.shadow.join(),
    memory: crc32(data),
  };
}
