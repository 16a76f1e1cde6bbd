import type { BoardId } from '../../../shared/boards/board-id.ts';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type {
  RunEnd,
  SerialLineName,
  BoardView,
  Speed,
  TimedStimulus,
} from '../../../shared/emulation.ts';
import type { DebugInfo } from '../../../shared/firmware/debug-info.ts';
import type { FlashImage } from '../../../shared/firmware/flash-image.ts';
import type { BenchSettings } from '../../../shared/settings/bench.ts';
import type { NetworkListeners, NetworkRequest } from '../network/network-request.ts';

export interface RunRequest {
  board: BoardId;
  image: FlashImage;
  debugInfo?: DebugInfo;
  /** Put in external flash as an upload would, unless `keepState` brings pages of its own. */
  externalPages?: Uint8Array;
  /** Of the firmware's web server, where that is known. */
  httpPort?: number;
  /** Decides what RAM holds at power-on. Default: `DEFAULT_SEED`. */
  seed?: number;
  /** Default: 1, real time. */
  speed?: Speed;
  /** Ends the run after this much emulated time. */
  durationMs?: number;
  /** Ends the run once the programmer's line has carried this text, as UTF-8. */
  untilText?: string;
  /** Default: nothing is attached. */
  bench?: BenchSettings;
  network?: NetworkRequest;
  stimuli?: readonly TimedStimulus[];
  /** The lines whose output is wanted. Default: the programmer's. */
  lines?: readonly SerialLineName[];
  /** Keeps the board's memories: `state` is what an earlier run gave back, if there was one. */
  keepState?: { state?: Uint8Array; fileName: string };
}

export interface RunResult extends RunEnd {
  /** With `keepState`, unless the emulator crashed. */
  state?: Uint8Array;
}

/** While a promise that a listener returned is pending, the emulator produces only so much more. */
export interface RunListeners extends NetworkListeners {
  /** The request was accepted and the board is powered. */
  onStart?(): void;
  onOutput?(line: SerialLineName, bytes: Uint8Array): unknown;
  /** The next part of a VCD file of the pins. Pins are traced only if this is given. */
  onTrace?(text: string): unknown;
  /** About 30 times a second, and on a pause and at the end. */
  onView?(view: BoardView): void;
  /** A warning: something that is not modelled, or that would do harm on a real board. */
  onNotice?(notice: Diagnostic): void;
}
