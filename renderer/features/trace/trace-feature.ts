import { Activity } from 'lucide-react';
import { pinNumber } from '../../../shared/bench/part-fields.ts';
import { forMainBoard } from '../../../shared/boards/board-name.ts';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { exportCommand, zoomInCommand, zoomOutCommand } from './trace-commands.ts';
import { TracePanel } from './trace-panel.tsx';
import { keepRecordingsOf, recordBoardView } from './trace-store.ts';

registerFeature({
  commands: [zoomInCommand, zoomOutCommand, exportCommand],
  panels: [{ id: 'trace', title: 'Trace', icon: Activity, showsRun: true, Content: TracePanel }],
  start() {
    api.run.on('view', forMainBoard(recordBoardView));
    useProject.subscribe(({ project }) => {
      if (project?.settings) keepRecordingsOf(project.settings.bench.trace.map(pinNumber));
    });
  },
  // Whatever happened while the page was away is missing, and would read as a steady level.
  restore: () => recordBoardView(undefined),
});
