import { useEffect, useState } from 'react';
import { describeJob, type Job, type JobKind } from '../../../shared/ipc/jobs.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { attempt, showError } from '../../platform/messages-store.ts';

/** The job with `idInDialog` is shown in its dialog, and the others among the messages. */
export const useJobs = createStore<{ jobs: Job[]; idInDialog?: number }>({ jobs: [] });

export function runningJobs({ jobs } = useJobs.getState()): Job[] {
  return jobs.filter(({ status }) => status === 'running');
}

export function runningJob(kind: JobKind): Job | undefined {
  return runningJobs().find((job) => job.kind === kind);
}

export const cancelJob = ({ id }: Job): void => attempt(() => api.jobs.cancel({ id }));

/** For an outcome that the user has seen. A job that still runs stays. */
export function dismissJob(job: Job | undefined): void {
  if (!job || job.status === 'running') return;
  const { id } = job;
  useJobs.setState(({ jobs }) => ({ jobs: jobs.filter((other) => other.id !== id) }));
  // If the host cannot be reached, the outcome is merely shown once more.
  api.jobs.dismiss({ id }).catch(console.warn);
}

/** The job that a dialog shows: one that was running when it opened, or has started since. */
export function useDialogJob(kind: JobKind): Job | undefined {
  const [earlierIds] = useState(() =>
    useJobs.getState().jobs.flatMap(({ id, status }) => (status === 'running' ? [] : [id])),
  );
  const job = useJobs().jobs.find((each) => each.kind === kind && !earlierIds.includes(each.id));
  const id = job?.id;
  useEffect(() => {
    useJobs.setState({ idInDialog: id });
    return () => useJobs.setState({ idInDialog: undefined });
  }, [id]);
  return job;
}

export const jobsLifecycle: Lifecycle = {
  start: () => api.jobs.on('changed', (jobs) => useJobs.setState({ jobs })),
  async restore() {
    const jobs = await api.jobs.list();
    for (const known of runningJobs()) {
      if (jobs.some(({ id }) => id === known.id)) continue;
      showError(`The ${describeJob(known)} may not have finished: Flyport IDE was restarted.`);
    }
    useJobs.setState({ jobs });
  },
};
