import { Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../../platform/commands/command-button.tsx';
import type { Command } from '../../platform/commands/command.ts';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { IconButton, Notice } from '../../ui/index.ts';
import { expandDownTo } from './tree-store.ts';

/** The latest deletion, while it can be undone from here. */
export const useDeletion = createStore<{ path?: string }>({});

export const forgetDeletion = (): void => useDeletion.setState({ path: undefined });

export const undoDeletionCommand: Command = {
  id: 'explorer.undoDeletion',
  title: 'Undo the deletion',
  menu: 'File',
  icon: Undo2,
  isEnabled: () => useDeletion.getState().path !== undefined,
  async run() {
    const { path = '' } = useDeletion.getState();
    await api.files.restore({ path });
    forgetDeletion();
    expandDownTo(path);
  },
};

export function DeletionBanner(): ReactNode {
  const { path } = useDeletion();
  if (path === undefined) return null;
  return (
    <Notice
      tone="note"
      actions={
        <>
          <CommandButton command={undoDeletionCommand}>Undo</CommandButton>
          <IconButton label="Dismiss" icon={X} onPress={forgetDeletion} />
        </>
      }
    >
      {path} has been deleted.
    </Notice>
  );
}
