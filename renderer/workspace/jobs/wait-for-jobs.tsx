import { useEffect, type ReactNode } from 'react';
import { warnOfStopping } from '../../../shared/ipc/jobs.ts';
import { Button, Dialog, showDialog } from '../../ui/index.ts';
import { JobNotice } from './job-views.tsx';
import { cancelJob, runningJobs, useJobs } from './jobs-store.ts';

function WaitDialog({ close }: { close(haveEnded?: boolean): void }): ReactNode {
  const running = runningJobs(useJobs());
  const haveEnded = running.length === 0;
  useEffect(() => void (haveEnded && close(true)), [haveEnded, close]);
  return (
    <Dialog
      title="Wait until the board is written?"
      role="alertdialog"
      onCancel={close}
      buttons={
        <>
          <Button onPress={() => running.forEach(cancelJob)}>Stop it and leave now</Button>
          <Button variant="primary" autoFocus onPress={() => close()}>
            Stay in this project
          </Button>
        </>
      }
    >
      <p className="muted">
        {warnOfStopping(running)} Wait here, and the IDE goes on when it has ended.
      </p>
      {running.map((job) => (
        <JobNotice key={job.id} job={job} />
      ))}
    </Dialog>
  );
}

/** Waits for the jobs that are under way, unless the user stops them. False means: do not go on. */
export async function waitForJobs(): Promise<boolean> {
  if (runningJobs().length === 0) return true;
  return (await showDialog<boolean>((close) => <WaitDialog close={close} />)) === true;
}
