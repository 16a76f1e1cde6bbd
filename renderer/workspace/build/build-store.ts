import type { BuildState } from '../../../shared/ipc/build.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';

export const useBuild = createStore<BuildState>({ isBuilding: false, steps: [] });

export const buildLifecycle: Lifecycle = {
  start: () => api.build.on('changed', (state) => useBuild.setState(state, true)),
  restore: async () => useBuild.setState(await api.build.state(), true),
};
