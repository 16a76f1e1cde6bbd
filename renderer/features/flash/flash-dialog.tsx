import { useRef, useState, type ReactNode } from 'react';
import { SETTINGS_ERASED_NOTE } from '../../../shared/flashing.ts';
import { Button, Dialog, showDialog, TextField } from '../../ui/index.ts';
import { JobButtons, JobNotice } from '../../workspace/jobs/job-views.tsx';
import { dismissJob, useDialogJob } from '../../workspace/jobs/jobs-store.ts';
import { PortField } from '../../workspace/ports/port-field.tsx';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { readAutoReset, readLastPort, saveAutoReset, startFlashing } from './start-flashing.ts';
import './flash.css';

function FlashDialog({ close }: { close(): void }): ReactNode {
  const projectName = useProject(({ project }) => project?.name);
  const { ports, target } = usePorts();
  const job = useDialogJob('flash');
  const isBusy = job?.status === 'running';
  const fileInput = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [typedPort, setTypedPort] = useState(job?.target);
  const [autoReset, setAutoReset] = useState(readAutoReset);
  const likely = ports.filter(({ isLikelyProgrammer }) => isLikelyProgrammer);
  const suggested = likely.find(({ path }) => path === readLastPort()) ?? likely.at(0);
  const port = typedPort ?? target ?? suggested?.path ?? readLastPort() ?? '';
  const program = file?.name ?? (projectName ? `This project: ${projectName}` : '');
  const isReady = port.trim() !== '' && program !== '';

  function leave(): void {
    dismissJob(job);
    close();
  }

  function chooseFile(chosen: File | undefined): void {
    dismissJob(job);
    setFile(chosen);
  }

  function choosePort(typed: string): void {
    if (typed !== port) dismissJob(job);
    setTypedPort(typed);
  }

  async function start(): Promise<void> {
    if (!isReady || isBusy) return;
    // The suggestion must not move to another port while this one is being written.
    setTypedPort(port);
    dismissJob(job);
    await startFlashing(port.trim(), file);
  }

  return (
    <Dialog
      title="Flash the board"
      onCancel={leave}
      onSubmit={start}
      buttons={
        <JobButtons job={job} verb="Flash" isReady={isReady} takesFocus={isReady} onClose={leave} />
      }
    >
      <TextField
        label="Program"
        placeholder="No file chosen"
        isReadOnly
        value={isBusy && job.source !== projectName ? job.source : program}
        action={
          <>
            {file && projectName && (
              <Button isDisabled={isBusy} onPress={() => chooseFile(undefined)}>
                This project
              </Button>
            )}
            <Button isDisabled={isBusy} onPress={() => fileInput.current?.click()}>
              Hex file…
            </Button>
          </>
        }
      />
      <input
        ref={fileInput}
        type="file"
        accept=".hex"
        hidden
        onChange={({ target: input }) => {
          if (input.files?.[0]) chooseFile(input.files[0]);
          // Otherwise choosing the same file again, after it was rebuilt, would go unnoticed.
          input.value = '';
        }}
      />
      <PortField value={port} autoFocus={port === ''} onChange={choosePort} isDisabled={isBusy} />
      <label className="flash-option">
        <input
          type="checkbox"
          checked={autoReset}
          disabled={isBusy}
          onChange={({ target: { checked } }) => {
            setAutoReset(checked);
            saveAutoReset(checked);
          }}
        />
        Reset the board with DTR and RTS
      </label>
      <p className="field-note">{SETTINGS_ERASED_NOTE}</p>
      {job && <JobNotice job={job} />}
    </Dialog>
  );
}

let isShown = false;

export async function showFlashDialog(): Promise<void> {
  if (isShown) return;
  isShown = true;
  await showDialog((close) => <FlashDialog close={close} />);
  isShown = false;
}
