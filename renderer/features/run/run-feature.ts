import { forMainBoard } from '../../../shared/boards/board-name.ts';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { setProblems } from '../../workspace/problems/problems-store.ts';
import { useRun } from '../../workspace/run/run-store.ts';
import {
  pauseCommand,
  resetCommand,
  resumeCommand,
  runOnEmulatorCommand,
  runOnTargetCommand,
  stopCommand,
} from './run-commands.ts';
import { RunControls, TrapBanner } from './run-views.tsx';
import { revealCause } from './trap-cause.ts';

registerFeature({
  commands: [
    runOnTargetCommand,
    runOnEmulatorCommand,
    pauseCommand,
    resumeCommand,
    resetCommand,
    stopCommand,
  ],
  toolbarItems: [RunControls],
  banners: [TrapBanner],
  start() {
    useRun.subscribe(({ end, notices }) =>
      setProblems('run', [...(end?.diagnostics ?? []), ...notices]),
    );
    api.run.on(
      'changed',
      forMainBoard(({ end }) => revealCause(end?.diagnostics ?? [])),
    );
  },
});
