import type { ReactNode } from 'react';
import { Slot } from '../../platform/layout/slot.tsx';
import { Pane } from '../../ui/index.ts';
import { useRun } from '../../workspace/run/run-store.ts';
import { BenchGauges } from './bench-gauges.tsx';
import { BenchWarnings } from './bench-warnings.tsx';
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

export function BenchPane(): ReactNode {
  return (
    <Pane title="Emulated board" actions={<RunStatus />}>
      <div className="bench" data-area="bench">
        <Slot name="benchSections" />
      </div>
      <BenchWarnings />
      <BenchGauges />
    </Pane>
  );
}
