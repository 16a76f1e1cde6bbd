import type { BuildState } from '../../shared/ipc/build.ts';
import { setProblems } from '../problems/problems-store.ts';
import { createStore } from '../state/create-store.ts';

export const BUILD_PANEL = 'build';

export const useBuild = createStore<BuildState>({ isBuilding: false, steps: [] });

export function takeBuildState(state: BuildState): void {
  useBuild.setState(state, true);
  if (!state.isBuilding) setProblems('build', state.report?.diagnostics ?? []);
}
