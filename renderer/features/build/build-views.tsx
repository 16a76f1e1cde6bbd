import { Hammer } from 'lucide-react';
import type { ReactNode } from 'react';
import { ProgressBar } from 'react-aria-components';
import { formatDiagnostic } from '../../../shared/diagnostic.ts';
import { FLASH_CAPACITY_BYTES, RAM_CAPACITY_BYTES } from '../../../shared/pic24/memory-map.ts';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import { Shortcut } from '../../platform/commands/keyboard.tsx';
import { EmptyState, Meter, ToneIcon } from '../../ui/index.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { describeMemoryUse } from '../../workspace/build/describe-memory-use.ts';
import { useBuildInputs } from '../../workspace/build/inputs-store.ts';
import { buildCommand, cancelBuildCommand } from './build-commands.ts';
import { describeReport, describeStep, REPORT_TONES } from './build-text.ts';
import './build.css';

/** One button, so that the keyboard stays on it when Build turns into Cancel and back. */
export function BuildButton(): ReactNode {
  const isBuilding = useBuild((build) => build.isBuilding);
  return (
    <span className="build-button">
      <CommandButton command={isBuilding ? cancelBuildCommand : buildCommand}>
        {isBuilding ? 'Cancel' : 'Build'}
      </CommandButton>
    </span>
  );
}

export function BuildStatus(): ReactNode {
  const { isBuilding, steps, report } = useBuild();
  const isOutdated = useBuildInputs((inputs) => inputs.isBuildOutdated && inputs.build === report);
  const step = steps.at(-1);
  const share = step && step.total > 1 ? step.done / step.total : undefined;
  return (
    <div className="status-item leading">
      {isBuilding && (
        <ProgressBar
          className="status-item"
          aria-label="Building"
          value={share}
          maxValue={1}
          isIndeterminate={share === undefined}
        >
          <span className={`bar ${share === undefined ? 'indeterminate' : ''}`}>
            <span style={{ width: `${100 * (share ?? 0.4)}%` }} />
          </span>
          <span className="truncated">{step ? describeStep(step) : 'Starting the build'}…</span>
        </ProgressBar>
      )}
      <span className="status-item" role="status" aria-label="Build result">
        {!isBuilding && report && <ToneIcon tone={REPORT_TONES[report.status]} />}
        {!isBuilding && (report ? describeReport(report) : 'Not built yet')}
      </span>
      {!isBuilding && isOutdated && <span>(the project has changed since)</span>}
    </div>
  );
}

export function MemoryUse(): ReactNode {
  const report = useBuild((build) => build.report);
  if (report?.status !== 'built') return null;
  return [
    { label: 'Flash', value: report.flashBytes, max: FLASH_CAPACITY_BYTES },
    { label: 'RAM', value: report.ramBytes, max: RAM_CAPACITY_BYTES },
  ].map((use) => <Meter key={use.label} {...use} text={describeMemoryUse(use.value, use.max)} />);
}

export function BuildOutput(): ReactNode {
  const { isBuilding, steps, report } = useBuild();
  if (!isBuilding && !report) {
    return (
      <EmptyState icon={Hammer} title="Nothing has been built yet">
        Press <Shortcut of={buildCommand} /> to compile the project to a hex file.
      </EmptyState>
    );
  }
  const result = isBuilding ? undefined : report;
  return (
    <div className="build-output" role="log" aria-label="Build output" tabIndex={0}>
      <div>
        <p className="muted">{[...new Set(steps.map(describeStep))].join('\n')}</p>
        <p>{result?.diagnostics.map(formatDiagnostic).join('\n')}</p>
        {result?.status === 'built' && (
          <p>
            Wrote {result.hexPath}
            <br />
            Flash: {result.flashBytes} bytes. RAM: {result.ramBytes} bytes.
          </p>
        )}
        {result && (
          <p className={`tone-${REPORT_TONES[result.status]}`}>{describeReport(result)}</p>
        )}
      </div>
    </div>
  );
}
