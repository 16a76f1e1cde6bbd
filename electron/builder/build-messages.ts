import type { BoardId } from '../../shared/boards/board-id.ts';
import type { BuildFailure, BuildProgress, BuildSuccess } from '../../shared/build.ts';
import type { DebugInfo } from '../../shared/firmware/debug-info.ts';
import type { PinPlan } from '../../shared/pinout/plan.ts';

export interface BuildRequest {
  /** The project's folder. Its settings and sources are read from disk at each build. */
  directory: string;
  /** In place of build/NAME.hex. */
  hexPath?: string;
  /** In place of the project's own. */
  board?: BoardId;
}

/** Plain data: `new FlashImage(words)` gives the image. */
export interface BuiltFirmware {
  words: Uint32Array;
  debugInfo: DebugInfo;
  board: BoardId;
  pins: PinPlan;
  /** The image of the web pages, where the firmware looks for it in external flash. */
  externalPages?: Uint8Array;
  httpPort?: number;
}

/** A `BuildReport` with the firmware itself, ready for the emulator or the flasher. */
export type BuildResult = (BuildSuccess & { firmware: BuiltFirmware }) | BuildFailure;

export type ToBuildWorker = { kind: 'build'; request: BuildRequest } | { kind: 'warm-up' };

export type FromBuildWorker =
  { kind: 'progress'; progress: BuildProgress } | { kind: 'result'; result: BuildResult };
