import { CommandButton } from '../../platform/commands/command-button.tsx';
import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { flashCommand, runOnBoardCommand } from './flash-commands.ts';
import { showFlashDialog } from './flash-dialog.tsx';

registerFeature({
  commands: [flashCommand, runOnBoardCommand],
  toolbarItems: [() => <CommandButton command={flashCommand}>Flash</CommandButton>],
  async restore() {
    const jobs = await api.jobs.list();
    const isFlashing = jobs.some(({ kind, status }) => kind === 'flash' && status === 'running');
    if (isFlashing) void showFlashDialog();
  },
});
