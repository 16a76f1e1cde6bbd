import { api } from '../host/api.ts';
import { onProjectSwitched } from '../project/project-store.ts';
import { useRun } from '../run/run-store.ts';
import type { Feature } from '../shell/feature.ts';
import { addPartCommand } from './add-part.tsx';
import { forgetUnsavedValues, resendUnsavedValues } from './bench-store.ts';
import { LiveBoard } from './live-board.tsx';
import { PartsSection } from './parts-section.tsx';
import { speedCommands, useSpeed } from './speed.tsx';

export const benchFeature: Feature = {
  commands: [addPartCommand, ...speedCommands],
  benchSections: [PartsSection, LiveBoard],
  start() {
    api.run.on('speedChanged', (speed) => useSpeed.setState({ speed }));
    onProjectSwitched(forgetUnsavedValues);
    useRun.subscribe(({ status }, before) => {
      if (status === 'running' && before.status === 'starting') resendUnsavedValues();
    });
  },
  restore: async () => useSpeed.setState({ speed: await api.run.speed() }),
};
