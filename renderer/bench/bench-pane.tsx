import type { ReactNode } from 'react';
import { Pane } from '../kit/index.ts';
import { useRun, useSnapshot } from '../run/run-store.ts';
import { Slot } from '../shell/slot.tsx';
import './bench.css';

const STATUS_NAMES = {
  stopped: 'Stopped',
  starting: 'Starting',
  running: 'Running',
  paused: 'Paused',
  trapped: 'Trapped',
};

function RunStatus(): ReactNode {
  const status = useRun((run) => (run.end?.reason === 'trap' ? 'trapped' : run.status));
  return (
    <span className={`run-status ${status}`} role="status" aria-label="Emulator">
      {STATUS_NAMES[status]}
    </span>
  );
}

function Clock(): ReactNode {
  const { snapshot } = useSnapshot();
  const isRunning = useRun(({ status }) => status === 'running');
  return (
    <dl className="clock">
      <div>
        <dt>Emulated time</dt>
        <dd>{(snapshot?.emulatedSeconds ?? 0).toFixed(2)} s</dd>
      </div>
      <div>
        <dt>Speed</dt>
        <dd>{snapshot && isRunning ? `${snapshot.speedReached.toFixed(1)}× real time` : '–'}</dd>
      </div>
    </dl>
  );
}

export function BenchPane(): ReactNode {
  return (
    <Pane title="Emulated board" actions={<RunStatus />}>
      <div className="bench">
        <Slot name="benchSections" />
      </div>
      <Clock />
    </Pane>
  );
}
