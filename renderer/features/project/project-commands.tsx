import { FolderOpen, FolderPlus, House } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { pickFolder } from '../../platform/host/folder-picker.tsx';
import { showDialog } from '../../ui/index.ts';
import { leaveProject } from '../../workspace/project/leave-project.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';
import { NewProjectDialog } from './new-project-dialog.tsx';

export const newProjectCommand: Command = {
  id: 'project.new',
  title: 'New project…',
  menu: 'File',
  icon: FolderPlus,
  run: () =>
    leaveProject(async () => {
      const examples = await api.project.examples();
      await showDialog((close) => <NewProjectDialog examples={examples} close={close} />);
    }),
};

export const openProjectCommand: Command = {
  id: 'project.open',
  title: 'Open project…',
  menu: 'File',
  shortcut: 'Mod+O',
  icon: FolderOpen,
  run: () =>
    leaveProject(() =>
      pickFolder('Open a project', (directory) => api.project.open({ directory })),
    ),
};

export const closeProjectCommand: Command = {
  id: 'project.close',
  title: 'Close project and go to the welcome screen',
  menu: 'File',
  icon: House,
  isEnabled: isProjectOpen,
  run: () => leaveProject(() => api.project.close()),
};
