import { useRef, useState, type ReactNode } from 'react';
import { ProgressBar } from 'react-aria-components';
import { FLASHED_NOTE, PHASE_TEXTS, SETTINGS_ERASED_NOTE } from '../../shared/flashing.ts';
import { isUnderWay } from '../../shared/ipc/flash.ts';
import { api } from '../host/api.ts';
import { Button, Dialog, Notice, showDialog, TextField } from '../kit/index.ts';
import { attempt } from '../messages/messages-store.ts';
import { useProject } from '../project/project-store.ts';
import {
  readAutoReset,
  readLastPort,
  saveAutoReset,
  startFlashing,
  useFlash,
} from './flash-store.ts';
import { PortField } from './port-field.tsx';
import { usePorts } from './ports-store.ts';
import './flash.css';

function Progress({ text, fraction }: { text: string; fraction?: number }): ReactNode {
  const isIndeterminate = fraction === undefined;
  return (
    <ProgressBar
      className="flash-progress"
      aria-label="Flashing"
      value={fraction}
      maxValue={1}
      isIndeterminate={isIndeterminate}
    >
      <span>{text}…</span>
      <span>{!isIndeterminate && `${Math.floor(100 * fraction)}%`}</span>
      <span className={`bar ${isIndeterminate ? 'indeterminate' : ''}`}>
        <span style={{ width: `${100 * (fraction ?? 0.4)}%` }} />
      </span>
    </ProgressBar>
  );
}

function FlashStatus(): ReactNode {
  const state = useFlash();
  switch (state.status) {
    case 'idle':
      return null;
    case 'building':
      return <Progress text="Preparing the program" />;
    case 'done':
      return <Notice tone="success">{FLASHED_NOTE}</Notice>;
    case 'failed':
    case 'cancelled':
      return <Notice tone={state.status === 'failed' ? 'error' : 'note'}>{state.message}</Notice>;
    case 'flashing': {
      const { phase, fraction } = state.progress;
      const text = PHASE_TEXTS[phase];
      if (phase !== 'waiting-for-reset') {
        return <Progress text={text} fraction={phase === 'writing' ? fraction : undefined} />;
      }
      return (
        <>
          <Notice tone="warning">
            <strong>{text}.</strong> The download starts when the board answers.
          </Notice>
          <Progress text="Waiting for the board" />
        </>
      );
    }
  }
}

function FlashDialog({ close }: { close(): void }): ReactNode {
  const projectName = useProject(({ project }) => project?.name);
  const { ports, target } = usePorts();
  const isBusy = useFlash(isUnderWay);
  const isDone = useFlash(({ status }) => status === 'done');
  const fileInput = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [typedPort, setTypedPort] = useState<string>();
  const [autoReset, setAutoReset] = useState(readAutoReset);
  const likely = ports.filter(({ isLikelyProgrammer }) => isLikelyProgrammer);
  const suggested = likely.find(({ path }) => path === readLastPort()) ?? likely.at(0);
  const port = typedPort ?? target ?? suggested?.path ?? readLastPort() ?? '';
  const isReady = port.trim() !== '' && (file ?? projectName) !== undefined;

  async function start(): Promise<void> {
    if (!isReady || isBusy) return;
    // The suggestion must not move to another port while this one is being written.
    setTypedPort(port);
    await startFlashing(port.trim(), file);
  }

  return (
    <Dialog
      title="Flash the board"
      onCancel={() => isBusy || close()}
      onSubmit={start}
      buttons={
        <>
          <Button
            variant={isDone ? 'primary' : 'plain'}
            onPress={() => (isBusy ? attempt(() => api.flash.cancel()) : close())}
          >
            {isBusy ? 'Cancel' : 'Close'}
          </Button>
          <Button
            type="submit"
            variant={isDone ? 'plain' : 'primary'}
            autoFocus={isReady}
            isDisabled={!isReady}
            isPending={isBusy}
          >
            {isDone ? 'Flash again' : 'Flash'}
          </Button>
        </>
      }
    >
      <TextField
        label="Program"
        placeholder="No file chosen"
        isReadOnly
        value={file?.name ?? (projectName ? `This project: ${projectName}` : '')}
        action={
          <>
            {file && projectName && (
              <Button isDisabled={isBusy} onPress={() => setFile(undefined)}>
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
          setFile(input.files?.[0] ?? file);
          // Otherwise choosing the same file again, after it was rebuilt, would go unnoticed.
          input.value = '';
        }}
      />
      <PortField value={port} autoFocus={port === ''} onChange={setTypedPort} isDisabled={isBusy} />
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
      <FlashStatus />
    </Dialog>
  );
}

let isShown = false;

export async function showFlashDialog(): Promise<void> {
  if (isShown) return;
  isShown = true;
  if (!isUnderWay(useFlash.getState())) useFlash.setState({ status: 'idle' }, true);
  await showDialog((close) => <FlashDialog close={close} />);
  isShown = false;
}
