import { Activity } from 'lucide-react';
import { api } from '../host/api.ts';
import type { Feature } from '../shell/feature.ts';
import { exportCommand, zoomInCommand, zoomOutCommand } from './trace-commands.ts';
import { TracePanel } from './trace-panel.tsx';
import { takeSnapshot } from './trace-store.ts';

export const traceFeature: Feature = {
  commands: [zoomInCommand, zoomOutCommand, exportCommand],
  panels: [{ id: 'trace', title: 'Trace', icon: Activity, Content: TracePanel }],
  start: () => void api.run.on('snapshot', takeSnapshot),
  // Whatever happened while the page was away is missing, and would read as a steady level.
  restore: () => takeSnapshot(undefined),
};
