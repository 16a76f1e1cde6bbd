import { FilePlus, FileSearch } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { showPalette } from '../commands/palette.tsx';
import { fileIcon } from '../editor/file-icon.ts';
import { revealPlace } from '../editor/open-file.ts';
import { showDialog } from '../kit/index.ts';
import { isProjectOpen } from '../project/project-store.ts';
import { NewFileDialog } from './new-file-dialog.tsx';
import { filePaths } from './tree-store.ts';

export const newFileCommand: Command = {
  id: 'explorer.newFile',
  title: 'New file…',
  menu: 'File',
  icon: FilePlus,
  isEnabled: isProjectOpen,
  async run() {
    const file = await showDialog<string>((close) => <NewFileDialog close={close} />);
    if (file) await revealPlace({ file });
  },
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
