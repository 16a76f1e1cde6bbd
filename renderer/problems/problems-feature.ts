import { TriangleAlert } from 'lucide-react';
import { useProject } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { ProblemsBadge, ProblemsPanel } from './problems-panel.tsx';
import { PROBLEMS_PANEL, setProblems } from './problems-store.ts';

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
