import { leaveProject } from '../editor/documents.ts';
import { api } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import type { Feature } from '../shell/feature.ts';
import { closeProjectCommand, newProjectCommand, openProjectCommand } from './project-commands.tsx';
import { onFilesChanged, refreshProject, useProject } from './project-store.ts';
import { DamagedSettingsBanner, ProjectToolbar } from './project-toolbar.tsx';

async function openOffered(directory: string): Promise<void> {
  if (directory === useProject.getState().project?.directory) return;
  await leaveProject(() => api.project.open({ directory }));
}

export const projectFeature: Feature = {
  commands: [newProjectCommand, openProjectCommand, closeProjectCommand],
  toolbarItems: [ProjectToolbar],
  banners: [DamagedSettingsBanner],
  start() {
    api.project.on('changed', (project) => useProject.setState({ project }));
    api.app.on('projectOffered', (directory) => attempt(() => openOffered(directory)));
    onFilesChanged(() => attempt(refreshProject));
  },
  restore: refreshProject,
};
