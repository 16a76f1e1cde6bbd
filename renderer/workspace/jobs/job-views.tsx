import type { ReactNode } from 'react';
import { ProgressBar } from 'react-aria-components';
import {
  describeJob,
  type Job,
  type JobOutcome,
  type JobProgress,
} from '../../../shared/ipc/jobs.ts';
import { Button, Notice } from '../../ui/index.ts';
import type { Tone } from '../../ui/notice.tsx';
import { capitalised } from '../../ui/wording.ts';
import { cancelJob } from './jobs-store.ts';
import './jobs.css';

const OUTDATED = {
  flash: 'The project was flashed, but has changed since.',
  upload: 'The pages were uploaded, but have changed since.',
};

function Progress({ label, text, fraction }: JobProgress & { label: string }): ReactNode {
  const isIndeterminate = fraction === undefined;
  return (
    <ProgressBar
      className="job-progress"
      aria-label={label}
      value={fraction}
      maxValue={1}
      isIndeterminate={isIndeterminate}
    >
      <span>{text}…</span>
      <span className={`bar ${isIndeterminate ? 'indeterminate' : ''}`}>
        <span style={{ width: `${100 * (fraction ?? 0.4)}%` }} />
      </span>
      <span>{!isIndeterminate && `${Math.floor(100 * fraction)}%`}</span>
    </ProgressBar>
  );
}

function toneOf({ status, warning, isOutdated }: JobOutcome): Tone {
  if (status === 'failed') return 'error';
  if (status === 'cancelled' || isOutdated) return 'note';
  return warning ? 'warning' : 'success';
}

/** It names the job's own source and target, so it stays true whatever stands beside it. */
export function JobNotice({ job, actions }: { job: Job; actions?: ReactNode }): ReactNode {
  const title = capitalised(describeJob(job));
  if (job.status === 'running') {
    const { prompt } = job.progress;
    return (
      <Notice tone={prompt ? 'warning' : 'note'} actions={actions}>
        <div className="job-title">{title}</div>
        {prompt && <strong>{prompt}.</strong>}
        <Progress label={title} {...job.progress} />
      </Notice>
    );
  }
  return (
    <Notice tone={toneOf(job)} actions={actions}>
      <div className="job-title">{title}</div>
      {job.isOutdated ? OUTDATED[job.kind] : capitalised(job.message)} {job.warning}
    </Notice>
  );
}

interface JobButtonsProps {
  job?: Job;
  /** Of the button that starts the job. */
  verb: string;
  isReady: boolean;
  takesFocus?: boolean;
  onClose(): void;
}

/** For the dialog that starts a job. */
export function JobButtons({
  job,
  verb,
  isReady,
  takesFocus,
  onClose,
}: JobButtonsProps): ReactNode {
  const isRunning = job?.status === 'running';
  const isDone = job?.status === 'done';
  return (
    <>
      {isRunning && <Button onPress={() => cancelJob(job)}>Cancel</Button>}
      <Button variant={isDone ? 'primary' : 'plain'} onPress={onClose}>
        {isRunning ? 'Continue in the background' : 'Close'}
      </Button>
      <Button
        type="submit"
        variant={isDone ? 'plain' : 'primary'}
        autoFocus={takesFocus}
        isDisabled={!isReady}
        isPending={isRunning}
      >
        {isDone ? `${verb} again` : verb}
      </Button>
    </>
  );
}
