import { Binary } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import { useTabs } from '../../workspace/tabs/tabs-store.ts';

export const useDisassembly = createStore({ isShown: false });

export const hasMachineCode = (path = ''): boolean => /\.[cs]$/i.test(path);

export const disassemblyCommand: Command = {
  id: 'inspect.disassembly',
  title: 'Show or hide the disassembly',
  menu: 'View',
  shortcut: 'Mod+Shift+D',
  icon: Binary,
  isEnabled: () => hasMachineCode(useTabs.getState().activeId),
  run: () => useDisassembly.setState(({ isShown }) => ({ isShown: !isShown })),
};
