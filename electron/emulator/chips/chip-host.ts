import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { Clock } from '../peripheral-host.ts';

/** What the board offers to a chip that is soldered beside the PIC. */
export interface ChipHost {
  readonly time: Clock;
  /** The driver broke the chip's protocol. The same text is passed on once. */
  reportFault(message: string): void;
  reportUnmodelled(what: string): void;
}

export const microseconds = (count: number): number =>
  Math.ceil((count * CYCLES_PER_SECOND) / 1_000_000);

export const milliseconds = (count: number): number => microseconds(count * 1000);
