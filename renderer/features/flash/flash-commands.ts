import { Play, Zap } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { runningJob } from '../../workspace/jobs/jobs-store.ts';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { showFlashDialog } from './flash-dialog.tsx';
import { startFlashing } from './start-flashing.ts';

export const flashCommand: Command = {
  id: 'flash.open',
  title: 'Flash the board…',
  menu: 'Project',
  shortcut: 'Mod+U',
  icon: Zap,
  run: showFlashDialog,
};

/** What Run does while the target is a port. */
export const runOnBoardCommand: Command = {
  id: 'flash.run',
  title: 'Flash and run on the board',
  menu: 'Project',
  shortcut: 'Mod+F5',
  icon: Play,
  isEnabled: () => isProjectOpen() && usePorts.getState().target !== undefined,
  async run() {
    const { target } = usePorts.getState();
    void showFlashDialog();
    if (target && !runningJob('flash')) await startFlashing(target);
  },
};
