import type { ReactNode } from 'react';
import type { PowerShares } from '../../../shared/bench/bench-state.ts';
import { isPowered, useRun, useBoardView } from '../../workspace/run/run-store.ts';
import { SpeedSelect, useSpeed } from './speed.tsx';

const POWER_NAMES = { run: 'Run', idle: 'Idle', sleep: 'Sleep' };
const POWER_STATES = Object.keys(POWER_NAMES) as (keyof PowerShares)[];

function Power({ shares }: { shares: PowerShares }): ReactNode {
  const state = POWER_STATES.reduce((most, one) => (shares[one] > shares[most] ? one : most));
  const title = POWER_STATES.map((one) => `${POWER_NAMES[one]} ${Math.round(shares[one] * 100)} %`);
  return (
    <span className="power" title={title.join(', ')}>
      {POWER_NAMES[state]}
      <span className="power-bar" aria-hidden>
        {POWER_STATES.map((one) => (
          <span key={one} className={one} style={{ width: `${shares[one] * 100}%` }} />
        ))}
      </span>
    </span>
  );
}

function Readings(): ReactNode {
  const { view } = useBoardView();
  const run = useRun();
  const isSlow = useSpeed(({ speed }) => speed !== 'unpaced' && speed < 0.1);
  const reached = view?.speedReached ?? 0;
  return (
    <dl>
      <div>
        <dt>Time</dt>
        <dd>{(view?.emulatedSeconds ?? 0).toFixed(isSlow ? 4 : 2)} s</dd>
      </div>
      <div>
        <dt>Power</dt>
        <dd>{view && isPowered(run) ? <Power shares={view.bench.power} /> : 'Off'}</dd>
      </div>
      <div>
        <dt>Speed</dt>
        <dd>
          {run.status === 'running'
            ? `${reached < 10 ? reached.toPrecision(reached < 0.01 ? 1 : 2) : Math.round(reached)}×`
            : '–'}
        </dd>
      </div>
    </dl>
  );
}

/** Emulated time, the chip's power state, and the speed reached beside the one asked for. */
export function BenchGauges(): ReactNode {
  return (
    <div className="gauges">
      <Readings />
      <SpeedSelect />
    </div>
  );
}
