import { ScrollText } from 'lucide-react';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { showPanel } from '../../platform/layout/panels-store.ts';
import { BUILD_PANEL, useBuild } from '../../workspace/build/build-store.ts';
import { followInputs, refreshInputs } from '../../workspace/build/inputs-store.ts';
import { PROBLEMS_PANEL } from '../../workspace/problems/problems-store.ts';
import { buildCommand, cancelBuildCommand } from './build-commands.ts';
import { BuildButton, BuildOutput, BuildStatus, MemoryUse } from './build-views.tsx';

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
