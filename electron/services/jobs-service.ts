import { formatPlace, InputError } from '../../shared/diagnostic.ts';
import type { Emit, Handlers } from '../../shared/ipc/define.ts';
import type { Job, JobKind, JobOutcome, JobProgress, jobs } from '../../shared/ipc/jobs.ts';
import type { Context } from './context.ts';
import { toFailure } from './gateway.ts';

export type JobResult = Pick<JobOutcome, 'message' | 'warning'>;

export interface JobControl {
  signal: AbortSignal;
  report(progress: JobProgress): void;
}

interface JobPlan extends Pick<Job, 'kind' | 'source' | 'target'> {
  /** A digest of the files that are sent. A finished job is outdated while the digest differs. */
  digestInputs?(): Promise<string>;
  work(control: JobControl): Promise<JobResult>;
}

/** What a host needs in order to end without cutting a job short. */
export interface RunningJobs {
  running(): Job[];
  /** Resolves to the jobs that are running now, once they have ended. */
  finish(): Promise<(Job & JobOutcome)[]>;
  /** Stops each at the next point where that is safe. */
  cancelAll(): void;
}

export interface JobRunner {
  /** Resolves when the job has ended in any way. Its outcome stays listed until it is dismissed. */
  run(plan: JobPlan): Promise<void>;
  /** For when what a job did to its target has been undone. */
  forgetSuccess(target: string): void;
}

interface Entry {
  job: Job;
  controller: AbortController;
  ended?: Promise<Job & JobOutcome>;
  haveInputsChanged?(): Promise<boolean>;
}

const ALREADY_RUNNING: Record<JobKind, string> = {
  flash: 'A download is already under way.',
  upload: 'An upload is already under way.',
};

export function createJobsService(
  { workspace }: Context,
  emit: Emit<typeof jobs>,
): Handlers<typeof jobs> & JobRunner & RunningJobs {
  let entries: Entry[] = [];
  // A page may outlive its host, and must not take a new job for one that it knew.
  let nextId = Date.now();

  const list = (): Job[] => entries.map(({ job }) => job);
  const runningEntries = (): Entry[] => entries.filter(({ job }) => job.status === 'running');

  function update(entry: Entry, job: Job): void {
    entry.job = job;
    emit('changed', list());
  }

  function forgetEnded(isForgotten: (job: Job) => boolean): void {
    const kept = entries.filter(({ job }) => job.status === 'running' || !isForgotten(job));
    if (kept.length === entries.length) return;
    entries = kept;
    emit('changed', list());
  }

  async function checkInputs(entry: Entry): Promise<void> {
    if (entry.job.status !== 'done' || !entry.haveInputsChanged) return;
    const isOutdated = await entry.haveInputsChanged();
    if (isOutdated !== !!entry.job.isOutdated) update(entry, { ...entry.job, isOutdated });
  }

  async function outcomeOf(entry: Entry, { digestInputs, work }: JobPlan): Promise<JobOutcome> {
    const { signal } = entry.controller;
    const report = (progress: JobProgress): void =>
      update(entry, { ...entry.job, status: 'running', progress });
    try {
      if (digestInputs) {
        // Files that cannot be read are for the job itself to report.
        const digest = (): Promise<string | undefined> => digestInputs().catch(() => undefined);
        const atStart = await digest();
        entry.haveInputsChanged = async () => (await digest()) !== atStart;
      }
      return { status: 'done', ...(await work({ signal, report })) };
    } catch (error) {
      const { message, place } = toFailure(error);
      return {
        status: signal.aborted ? 'cancelled' : 'failed',
        message: place ? `${formatPlace(place)}: ${message}` : message,
      };
    }
  }

  workspace.on('written', () => entries.forEach((entry) => void checkInputs(entry)));

  return {
    list,
    running: () => runningEntries().map(({ job }) => job),
    finish: () => Promise.all(runningEntries().flatMap(({ ended }) => ended ?? [])),
    cancelAll: () => entries.forEach(({ controller }) => controller.abort()),
    dismiss: ({ id }) => forgetEnded((job) => job.id === id),
    forgetSuccess: (target) => forgetEnded((job) => job.status === 'done' && job.target === target),

    async cancel({ id }) {
      const entry = entries.find(({ job }) => job.id === id);
      entry?.controller.abort();
      await entry?.ended;
    },

    async run(plan) {
      const { kind, source, target } = plan;
      if (runningEntries().some(({ job }) => job.kind === kind)) {
        throw new InputError(ALREADY_RUNNING[kind]);
      }
      const identity = { id: nextId++, kind, source, target };
      const entry: Entry = {
        job: { ...identity, status: 'running', progress: { text: 'Preparing' } },
        controller: new AbortController(),
      };
      entries = [...entries.filter(({ job }) => job.kind !== kind), entry];
      emit('changed', list());
      await (entry.ended = outcomeOf(entry, plan).then((outcome) => {
        // The warning of a flash asks for an upload, and that of an upload for a flash.
        if (outcome.status === 'done') forgetEnded(({ status }) => status === 'done');
        const ended = { ...identity, ...outcome };
        update(entry, ended);
        return ended;
      }));
      await checkInputs(entry);
    },
  };
}
