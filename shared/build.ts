import type { Diagnostic } from './diagnostic.ts';
import type { DebugSymbol } from './firmware/debug-info.ts';

/** How diagnostics and debug info begin the paths of files that are not in the project. */
export const FRAMEWORK_PATH_PREFIX = 'framework/';
/** Within the framework's include folder. It is searched last, so a project's headers win. */
export const PERIPHERAL_FOLDER = 'peripheral_24F';

export interface BuildProgress {
  stage: 'framework' | 'compile' | 'link';
  /** The file that is being compiled. Files found in the cache are not reported. */
  file?: string;
  /** Files of this stage. */
  done: number;
  total: number;
}

interface BuildOutcome {
  /** Paths are relative to the project, with `/`. */
  diagnostics: Diagnostic[];
  /** Those of them that the editor's check of a file finds too, without generating code. */
  foundByChecks?: Diagnostic[];
  /** What had to be compiled, as it was not in the cache. */
  compiledFiles: string[];
  durationMs: number;
  /** Of a web project: the flash that it takes without its pages, even if those did not fit. */
  programBytes?: number;
}

export interface BuildSuccess extends BuildOutcome {
  status: 'built';
  /** Absolute. */
  hexPath: string;
  flashBytes: number;
  ramBytes: number;
}

/** What is known of a program that does not fit. */
export interface MemoryOverflow {
  memory: 'flashBytes' | 'ramBytes';
  /** That of the error. */
  message: string;
  /** Their sizes are right, but not their addresses. */
  symbols: DebugSymbol[];
}

export interface BuildFailure extends BuildOutcome {
  status: 'failed' | 'cancelled';
  overflow?: MemoryOverflow;
}

export type BuildReport = BuildSuccess | BuildFailure;
