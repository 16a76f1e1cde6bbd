import { CommandButton } from '../../platform/commands/command-button.tsx';
import type { Feature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { onProjectSwitched } from '../../workspace/project/project-store.ts';
import { TargetSelect } from '../target/target-select.tsx';
import { flashCommand, runOnBoardCommand } from './flash-commands.ts';
import { showFlashDialog } from './flash-dialog.tsx';

export const targetFeature: Feature = {
  toolbarItems: [TargetSelect],
  start() {
    api.ports.on('changed', (ports) => usePorts.setState({ ports }));
    // Run in the next project must not write over the board that was meant for this one.
    onProjectSwitched(() => usePorts.setState({ target: undefined }));
  },
  restore: async () => usePorts.setState({ ports: await api.ports.list() }),
};

export const flashFeature: Feature = {
  commands: [flashCommand, runOnBoardCommand],
  toolbarItems: [() => <CommandButton command={flashCommand}>Flash</CommandButton>],
  async restore() {
    const jobs = await api.jobs.list();
    const isFlashing = jobs.some(({ kind, status }) => kind === 'flash' && status === 'running');
    if (isFlashing) void showFlashDialog();
  },
};
