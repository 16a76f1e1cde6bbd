import { z } from 'zod';
import type { BuildProgress, BuildReport } from '../build.ts';
import { call, event, type ServiceContract } from './define.ts';

/** `inputs` is the project's digest when the build began. */
export type FinishedBuild = BuildReport & { inputs: string };

export interface BuildState {
  isBuilding: boolean;
  /** The steps of the latest build so far. */
  steps: BuildProgress[];
  /** Of the latest build that has ended. */
  report?: FinishedBuild;
}

export const build = {
  calls: {
    state: call(z.void()).returns<BuildState>(),
    /** Builds the files as they are on disk, and resolves when that has ended in any way. */
    start: call(z.void()).returns<BuildReport>(),
    /** A digest of the sources, settings and pages on disk. */
    inputs: call(z.void()).returns<string>(),
    cancel: call(z.void()),
  },
  events: {
    changed: event<BuildState>(),
  },
} satisfies ServiceContract;
