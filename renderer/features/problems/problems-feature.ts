import { TriangleAlert } from 'lucide-react';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { showPanel } from '../../platform/layout/panels-store.ts';
import { setProblems } from '../../workspace/problems/problems-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { problemMarkers } from './problem-markers.ts';
import { ProblemsBadge, ProblemsPanel } from './problems-panel.tsx';

const PROBLEMS_PANEL = 'problems';

registerFeature({
  panels: [
    {
      id: PROBLEMS_PANEL,
      title: 'Problems',
      icon: TriangleAlert,
      shortcut: 'Mod+Shift+M',
      Content: ProblemsPanel,
      Badge: ProblemsBadge,
    },
  ],
  editorDecorations: problemMarkers,
  start() {
    useProject.subscribe(({ project }) => setProblems('project', project?.diagnostics ?? []));
    api.build.on('changed', ({ isBuilding, report }) => {
      if (!isBuilding && report?.status === 'failed') showPanel(PROBLEMS_PANEL);
    });
  },
});
