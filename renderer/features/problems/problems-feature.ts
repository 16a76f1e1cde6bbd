import { TriangleAlert } from 'lucide-react';
import type { Feature } from '../../platform/feature.ts';
import { PROBLEMS_PANEL, setProblems } from '../../workspace/problems/problems-store.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { ProblemsBadge, ProblemsPanel } from './problems-panel.tsx';

export const problemsFeature: Feature = {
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
  start() {
    useProject.subscribe(({ project }) => setProblems('project', project?.diagnostics ?? []));
  },
};
