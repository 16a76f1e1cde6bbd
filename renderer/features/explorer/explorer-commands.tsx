import { FilePlus, FileSearch, FolderPlus, Pencil, Trash2 } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { showPalette } from '../../platform/commands/palette.tsx';
import { fileIcon } from '../../ui/file-icon.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { activeTabId } from '../../workspace/tabs/tabs-store.ts';
import { createFile, createFolder, deleteEntry, renameEntry } from './file-actions.ts';
import { filePaths, findEntry } from './tree-store.ts';

export const newFileCommand: Command = {
  id: 'explorer.newFile',
  title: 'New file…',
  menu: 'File',
  icon: FilePlus,
  isEnabled: isProjectOpen,
  run: () => createFile(),
};

export const newFolderCommand: Command = {
  id: 'explorer.newFolder',
  title: 'New folder…',
  menu: 'File',
  icon: FolderPlus,
  isEnabled: isProjectOpen,
  run: () => createFolder(),
};

const showsProjectFile = (): boolean => findEntry(activeTabId()) !== undefined;

export const renameCommand: Command = {
  id: 'explorer.rename',
  title: 'Rename or move this file…',
  menu: 'File',
  icon: Pencil,
  isEnabled: showsProjectFile,
  run: () => renameEntry(activeTabId()),
};

export const deleteCommand: Command = {
  id: 'explorer.delete',
  title: 'Delete this file…',
  menu: 'File',
  icon: Trash2,
  isEnabled: showsProjectFile,
  run: () => deleteEntry(activeTabId()),
};

export const goToFileCommand: Command = {
  id: 'explorer.goToFile',
  title: 'Go to file…',
  menu: 'File',
  shortcut: 'Mod+P',
  icon: FileSearch,
  isEnabled: isProjectOpen,
  run: () =>
    showPalette(
      'Search files',
      filePaths().map((file) => ({
        id: file,
        title: file,
        menu: 'File',
        icon: fileIcon(file),
        run: () => revealPlace({ file }),
      })),
    ),
};
