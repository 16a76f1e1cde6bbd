import { Redo2, Undo2 } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { changePlan, usePinout } from './pinout-store.ts';

// They have no shortcut of the window's, which would take Ctrl+Z from the editor.

export const undoCommand: Command = {
  id: 'pinout.undo',
  title: 'Undo the pin change',
  menu: 'Project',
  icon: Undo2,
  isEnabled: () => usePinout.getState().canUndo,
  run: () => changePlan(() => api.pinout.undo()),
};

export const redoCommand: Command = {
  id: 'pinout.redo',
  title: 'Redo the pin change',
  menu: 'Project',
  icon: Redo2,
  isEnabled: () => usePinout.getState().canRedo,
  run: () => changePlan(() => api.pinout.redo()),
};
