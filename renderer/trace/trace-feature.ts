import { Activity } from 'lucide-react';
import { pinNumber } from '../../shared/bench/part-fields.ts';
import { forMainBoard } from '../../shared/ipc/board-name.ts';
import { api } from '../host/api.ts';
import { useProject } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { exportCommand, zoomInCommand, zoomOutCommand } from './trace-commands.ts';
import { TracePanel } from './trace-panel.tsx';
import { keepRecordingsOf, takeBoardView } from './trace-store.ts';

export const traceFeature: Feature = {
  commands: [zoomInCommand, zoomOutCommand, exportCommand],
  panels: [{ id: 'trace', title: 'Trace', icon: Activity, showsRun: true, Content: TracePanel }],
  start() {
    api.run.on('view', forMainBoard(takeBoardView));
    useProject.subscribe(({ project }) => {
      if (project?.settings) keepRecordingsOf(project.settings.bench.trace.map(pinNumber));
    });
  },
  // Whatever happened while the page was away is missing, and would read as a steady level.
  restore: () => takeBoardView(undefined),
};
