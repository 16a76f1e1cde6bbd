import { z } from 'zod';
import { call, event, type ServiceContract } from './define.ts';

export type JobKind = 'flash' | 'upload';

export interface JobProgress {
  text: string;
  /** From 0 to 1, where that is known. */
  fraction?: number;
  /** What the user must do before the job can go on. */
  prompt?: string;
}

export interface JobOutcome {
  status: 'done' | 'failed' | 'cancelled';
  message: string;
  /** What is left to do after a success. */
  warning?: string;
  /** After a success: the project has changed, so the board no longer has what it holds. */
  isOutdated?: boolean;
}

/** Work on a board. The host does it, so it goes on without its dialog and without the page. */
export type Job = {
  id: number;
  kind: JobKind;
  /** The name of the project or the hex file that is sent. */
  source: string;
  /** The port, or the board's address. */
  target: string;
} & ({ status: 'running'; progress: JobProgress } | JobOutcome);

const COST_OF_STOPPING: Record<JobKind, string> = {
  flash: 'A flash that is stopped halfway leaves the board without a program.',
  upload: 'An upload that is stopped halfway leaves the board without pages.',
};

export function describeJob({ kind, source, target }: Job): string {
  return `${kind} of ${source}${kind === 'upload' ? "'s pages" : ''} to ${target}`;
}

/** For a question before something that would end these jobs. */
export function warnOfStopping(running: readonly Job[]): string {
  return running
    .map((job) => `The ${describeJob(job)} is under way. ${COST_OF_STOPPING[job.kind]}`)
    .join('\n');
}

const job = z.object({ id: z.int() });

/** `flash.start` and `web.upload` start jobs. There is at most one of each kind. */
export const jobs = {
  calls: {
    /** Those that run, and those whose outcome has not been dismissed. */
    list: call(z.void()).returns<Job[]>(),
    /** Resolves once the job has stopped. */
    cancel: call(job),
    dismiss: call(job),
  },
  events: {
    changed: event<Job[]>(),
  },
} satisfies ServiceContract;
