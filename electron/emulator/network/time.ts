import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';

export const CYCLES_PER_MS = CYCLES_PER_SECOND / 1000;

export const cyclesIn = (ms: number): number => Math.round(ms * CYCLES_PER_MS);
