import { Pause, Play, RotateCcw, Square, StepForward } from 'lucide-react';
import { MAIN_BOARD } from '../../../shared/boards/board-name.ts';
import { commandById } from '../../platform/commands/command-by-id.ts';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { saveDocuments } from '../../workspace/documents/documents-store.ts';
import { usePorts } from '../../workspace/ports/ports-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { isPowered, useRun } from '../../workspace/run/run-store.ts';

export const runOnEmulatorCommand: Command = {
  id: 'run.start',
  title: 'Run on the emulator',
  menu: 'Project',
  icon: Play,
  isEnabled: isProjectOpen,
  async run() {
    usePorts.setState({ target: undefined });
    if (await saveDocuments()) await api.run.start();
  },
};

/** The Run button and its key. */
export const runOnTargetCommand: Command = {
  id: 'run.onTarget',
  title: 'Run on the chosen target',
  menu: 'Project',
  shortcut: 'F5',
  icon: Play,
  isEnabled: isProjectOpen,
  run: () => (usePorts.getState().target ? commandById('flash.run') : runOnEmulatorCommand).run(),
};

export const pauseCommand: Command = {
  id: 'run.pause',
  title: 'Pause',
  menu: 'Project',
  shortcut: 'F6',
  icon: Pause,
  isEnabled: () => useRun.getState().status === 'running',
  run: () => api.run.pause(),
};

export const resumeCommand: Command = {
  id: 'run.resume',
  title: 'Resume',
  menu: 'Project',
  shortcut: 'F6',
  icon: StepForward,
  isEnabled: () => useRun.getState().status === 'paused',
  run: () => api.run.resume(),
};

export const resetCommand: Command = {
  id: 'run.reset',
  title: 'Reset the board',
  menu: 'Project',
  shortcut: 'Mod+Shift+F5',
  icon: RotateCcw,
  isEnabled: () => isPowered(),
  run: () => api.run.reset({ boardName: MAIN_BOARD }),
};

export const stopCommand: Command = {
  id: 'run.stop',
  title: 'Stop',
  menu: 'Project',
  shortcut: 'Shift+F5',
  icon: Square,
  isEnabled: () => useRun.getState().status !== 'stopped',
  run: () => api.run.stop(),
};
