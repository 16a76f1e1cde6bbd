import { TRASH_DAYS } from '../../../shared/ipc/files.ts';
import { api } from '../../platform/host/api.ts';
import { useAppInfo } from '../../platform/host/app-info.ts';
import { ask } from '../../ui/ask.tsx';
import {
  isAtOrBelow,
  moveDocuments,
  useDocuments,
} from '../../workspace/documents/documents-store.ts';
import { cursorPositions } from '../../workspace/tabs/active-editor.ts';
import { closeWithoutSaving, revealPlace } from '../../workspace/tabs/open-file.ts';
import { renameTab } from '../../workspace/tabs/tabs-store.ts';
import { useDeletion } from './deletion.tsx';
import { askForPath } from './path-dialog.tsx';
import { expandDownTo } from './tree-store.ts';

/** Folders are given as prefixes: empty for the top, else with `/` at the end. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

export async function createFile(folder = ''): Promise<void> {
  const file = await askForPath({
    title: 'New file',
    placeholder: 'sensor.c',
    description:
      'Every .c and .s file is built. A name like drivers/sensor.c makes the folder too.',
    initialPath: folder,
    verb: 'Create',
    apply: (path) => api.files.create({ path }),
  });
  if (file) await revealPlace({ file });
}

export async function createFolder(folder = ''): Promise<void> {
  const created = await askForPath({
    title: 'New folder',
    placeholder: 'drivers',
    description:
      'Sources are built, and headers found, in any folder but build, Doc, Obj and Web pages.',
    initialPath: folder,
    verb: 'Create',
    apply: (path) => api.files.create({ path, isFolder: true }),
  });
  if (created) expandDownTo(created);
}

export async function moveEntry(from: string, to: string): Promise<void> {
  await moveDocuments(from, to, (oldPath, newPath) => {
    const cursor = cursorPositions.get(oldPath);
    if (cursor) cursorPositions.set(newPath, cursor);
    renameTab(oldPath, newPath);
  });
  expandDownTo(to);
}

export async function renameEntry(path: string): Promise<void> {
  await askForPath({
    title: `Rename or move ${path}`,
    description: 'A name like drivers/sensor.c moves it into that folder.',
    initialPath: path,
    verb: 'Rename',
    apply: (to) => moveEntry(path, to),
  });
}

export async function deleteEntry(path: string, isFolder = false): Promise<void> {
  const hasEdits = useDocuments.getState().dirtyPaths.some((other) => isAtOrBelow(path, other));
  const whereItGoes = useAppInfo.getState().isDesktop
    ? 'It will be moved to the trash.'
    : `It will be kept in the IDE's trash for ${TRASH_DAYS} days.`;
  const answer = await ask(
    `Delete ${path}${isFolder ? ' and all that is in it' : ''}?`,
    `${whereItGoes}${hasEdits ? ' Your unsaved edits will be kept in the history.' : ''}`,
    ['Delete'],
  );
  if (!answer) return;
  const { canRestore } = await api.files.remove({ path });
  useDeletion.setState({ path: canRestore ? path : undefined });
  for (const open of useDocuments.getState().documents.keys()) {
    if (isAtOrBelow(path, open)) await closeWithoutSaving(open);
  }
}
