import type { BuildState } from '../../../shared/ipc/build.ts';
import { createStore } from '../../platform/create-store.ts';

export const BUILD_PANEL = 'build';

export const useBuild = createStore<BuildState>({ isBuilding: false, steps: [] });
