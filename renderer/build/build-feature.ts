import { ScrollText } from 'lucide-react';
import { api } from '../host/api.ts';
import { PROBLEMS_PANEL } from '../problems/problems-store.ts';
import type { Feature } from '../shell/feature.ts';
import { showPanel } from '../shell/shell-store.ts';
import { buildCommand, cancelBuildCommand } from './build-commands.ts';
import { BUILD_PANEL, useBuild } from './build-store.ts';
import { BuildButton, BuildOutput, BuildStatus, MemoryUse } from './build-views.tsx';
import { followInputs, refreshInputs } from './inputs-store.ts';

export const buildFeature: Feature = {
  commands: [buildCommand, cancelBuildCommand],
  toolbarItems: [BuildButton],
  statusItems: [BuildStatus, MemoryUse],
  panels: [{ id: BUILD_PANEL, title: 'Build output', icon: ScrollText, Content: BuildOutput }],
  start() {
    followInputs();
    api.build.on('changed', (state) => {
      useBuild.setState(state, true);
      if (!state.isBuilding && state.report?.status === 'failed') showPanel(PROBLEMS_PANEL);
    });
  },
  async restore() {
    void refreshInputs();
    useBuild.setState(await api.build.state(), true);
  },
};
