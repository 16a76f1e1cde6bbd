/** Between instruction cycles and the units that people use. */
import { CYCLES_PER_SECOND } from '../../shared/pic24/memory-map.ts';

export const CYCLES_PER_MS = CYCLES_PER_SECOND / 1000;

export const cyclesIn = (ms: number): number => Math.round(ms * CYCLES_PER_MS);

/** In cycles, for what a chip takes at least. */
export const microseconds = (count: number): number =>
  Math.ceil((count * CYCLES_PER_SECOND) / 1_000_000);

export const milliseconds = (count: number): number => microseconds(count * 1000);
