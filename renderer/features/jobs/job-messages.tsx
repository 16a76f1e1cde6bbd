import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/index.ts';
import { JobNotice } from '../../workspace/jobs/job-views.tsx';
import { cancelJob, dismissJob, useJobs } from '../../workspace/jobs/jobs-store.ts';

export function JobMessages(): ReactNode {
  const { jobs, idInDialog } = useJobs();
  return jobs
    .filter(({ id }) => id !== idInDialog)
    .map((job) => (
      <JobNotice
        key={job.id}
        job={job}
        actions={
          job.status === 'running' ? (
            <Button onPress={() => cancelJob(job)}>Cancel</Button>
          ) : (
            <IconButton label="Dismiss" icon={X} onPress={() => dismissJob(job)} />
          )
        }
      />
    ));
}
