/** What a run on the emulator takes and tells. Plain data, so that it can cross to the page. */
import type { BenchView } from './bench/bench-state.ts';
import type { PinState } from './boards/pin-state.ts';
import type { Diagnostic } from './diagnostic.ts';

/** `programmer` is whatever the firmware routes to p13 and p15; the rest are the chip's UARTs. */
export const SERIAL_LINES = ['programmer', 'uart1', 'uart2', 'uart3', 'uart4'] as const;
export type SerialLineName = (typeof SERIAL_LINES)[number];

/** Input that may wait for one line. A write that would go past it is refused. */
export const MAX_PENDING_INPUT_BYTES = 1024 * 1024;

/** Emulated seconds to a second of real time, or as fast as the computer can go. */
export type Speed = number | 'unpaced';

/** Something done to the board from outside. A pin with the level `released` is let go again. */
export type Stimulus =
  | { kind: 'pin'; pin: number; level: 0 | 1 | 'released' }
  | { kind: 'adc'; channel: number; volts: number }
  | { kind: 'part'; id: string; value: number };

export type TimedStimulus = Stimulus & { atMs: number };

/** What the window shows of a running board. The emulator sends one many times a second. */
export interface BoardView {
  paused: boolean;
  emulatedSeconds: number;
  /** Emulated seconds to a second of real time, lately. */
  speedReached: number;
  pins: PinState[];
  bench: BenchView;
}

export interface RunStats {
  instructions: number;
  cycles: number;
  emulatedSeconds: number;
  /** Without start-up and pauses. */
  wallSeconds: number;
}

/**
 * - `stopped`: on request.
 * - `time`: `durationMs` ran out.
 * - `matched`: the programmer's line carried `untilText`.
 * - `trap`: the firmware trapped.
 * - `crash`: the emulator itself failed.
 */
export type EndReason = 'stopped' | 'time' | 'matched' | 'trap' | 'crash';

export interface RunEnd {
  reason: EndReason;
  /** For a trap or a crash: an error, and notes that lead to its cause. */
  diagnostics: Diagnostic[];
  stats: RunStats;
}
