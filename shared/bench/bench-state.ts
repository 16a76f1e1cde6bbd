/** What the emulator tells about the bench. Plain data, so that it can cross to the page. */
import type { PinWarning } from '../boards/pin-state.ts';

export interface PartReading {
  /** An LED's brightness from 0 to 1, a servo's angle, or what a control is set to. */
  value: number;
  /** It has been spoken to lately: by pulses, or over its bus. */
  isActive?: boolean;
  /** The row of a memory that was last used. */
  row?: { address: number; bytes: number[] };
}

/** In a trace: the pin's edges are not known from here on. */
export const UNRECORDED = 2;
export type TraceLevel = 0 | 1 | typeof UNRECORDED;

/** What a pin has done since the previous view: from each cycle on it had that level. */
export interface TraceChunk {
  pin: number;
  cycles: Float64Array;
  levels: Uint8Array;
}

/** The shares of the time since the previous view, which add up to 1. */
export type PowerShares = Record<'run' | 'idle' | 'sleep', number>;

export interface BenchView {
  /** By id. A part that is not connected has none. */
  readings: Record<string, PartReading>;
  trace: TraceChunk[];
  power: PowerShares;
  /** All of this run. */
  warnings: PinWarning[];
}
