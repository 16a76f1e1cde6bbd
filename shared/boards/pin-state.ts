/** What the emulator tells about a connector pin. Plain data, so that it can cross to the page. */

export interface PinState {
  /** N of `pN`. */
  readonly pin: number;
  readonly direction: 'input' | 'output' | 'analog';
  readonly level: 0 | 1;
  /** Nothing drives or pulls it; `level` is then 0. */
  readonly floating: boolean;
  readonly pull: 'up' | 'down' | 'none';
  readonly volts: number;
  /** The peripheral functions routed to it, named as in `remap.ts`; an output comes first. */
  readonly functions: readonly string[];
  /** The share of the time since the previous sample for which it was high, from 0 to 1. */
  readonly duty: number;
}

/** Something that would hurt or puzzle on a real board. Each kind is given once for a pin. */
export interface PinWarning {
  readonly pin: number;
  readonly kind: 'over-range' | 'over-voltage' | 'contention' | 'floating';
  readonly message: string;
}
