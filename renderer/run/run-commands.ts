import { Pause, Play, RotateCcw, Square, StepForward } from 'lucide-react';
import { MAIN_BOARD } from '../../shared/ipc/board-name.ts';
import type { Command } from '../commands/command.ts';
import { saveDocuments } from '../editor/documents.ts';
import { runOnBoardCommand } from '../flash/flash-commands.ts';
import { usePorts } from '../flash/ports-store.ts';
import { api } from '../host/api.ts';
import { isProjectOpen } from '../project/project-store.ts';
import { isPowered, useRun } from './run-store.ts';

export const runFirmwareCommand: Command = {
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
  run: () => (usePorts.getState().target ? runOnBoardCommand : runFirmwareCommand).run(),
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
