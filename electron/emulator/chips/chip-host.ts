import type { Clock } from '../peripheral-host.ts';

/** What the board offers to a chip that is soldered beside the PIC. */
export interface ChipHost {
  readonly time: Clock;
  /** Decides what the chip's RAM holds when power comes. */
  readonly seed: number;
  /** The driver broke the chip's protocol. The same text is passed on once. */
  reportFault(message: string): void;
  reportUnmodelled(what: string): void;
}
