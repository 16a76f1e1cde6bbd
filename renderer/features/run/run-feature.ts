import { forMainBoard, MAIN_BOARD } from '../../../shared/ipc/board-name.ts';
import type { RunState } from '../../../shared/ipc/run.ts';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { setProblems } from '../../workspace/problems/problems-store.ts';
import { useRun, useBoardView } from '../../workspace/run/run-store.ts';
import { revealProblem } from '../problems/problems-panel.tsx';
import {
  pauseCommand,
  resetCommand,
  resumeCommand,
  runFirmwareCommand,
  runOnTargetCommand,
  stopCommand,
} from './run-commands.ts';
import { RunControls, TrapBanner } from './run-views.tsx';
import { findCause } from './trap-cause.ts';

function takeRunState(state: RunState): void {
  useRun.setState(state, true);
  setProblems('run', [...(state.end?.diagnostics ?? []), ...state.notices]);
}

export const runFeature: Feature = {
  commands: [
    runOnTargetCommand,
    runFirmwareCommand,
    pauseCommand,
    resumeCommand,
    resetCommand,
    stopCommand,
  ],
  toolbarItems: [RunControls],
  banners: [TrapBanner],
  start() {
    api.run.on(
      'view',
      forMainBoard((view) => useBoardView.setState({ view })),
    );
    api.run.on(
      'changed',
      forMainBoard((state) => {
        takeRunState(state);
        const cause = findCause(state.end?.diagnostics ?? []);
        if (cause) revealProblem(cause);
      }),
    );
  },
  async restore() {
    const { state, view } = await api.run.state({ boardName: MAIN_BOARD });
    takeRunState(state);
    useBoardView.setState({ view });
  },
};
