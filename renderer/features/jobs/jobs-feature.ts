import { describeJob } from '../../../shared/ipc/jobs.ts';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';
import { reportError } from '../../platform/messages-store.ts';
import { JobMessages } from '../../workspace/jobs/job-views.tsx';
import { runningJobs, useJobs } from '../../workspace/jobs/jobs-store.ts';

export const jobsFeature: Feature = {
  messages: [JobMessages],
  start() {
    api.jobs.on('changed', (jobs) => useJobs.setState({ jobs }));
    addEventListener('beforeunload', (event) => {
      // The desktop asks a question of its own.
      if (runningJobs().length > 0 && !useAppInfo.getState().isDesktop) event.preventDefault();
    });
  },
  async restore() {
    const jobs = await api.jobs.list();
    for (const known of runningJobs()) {
      if (jobs.some(({ id }) => id === known.id)) continue;
      reportError(`The ${describeJob(known)} may not have finished: Flyport IDE was restarted.`);
    }
    useJobs.setState({ jobs });
  },
};
