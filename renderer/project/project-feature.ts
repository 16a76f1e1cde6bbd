import { api } from '../host/api.ts';
import { attempt } from '../messages/messages-store.ts';
import type { Feature } from '../shell/feature.ts';
import { closeProjectCommand, newProjectCommand, openProjectCommand } from './project-commands.tsx';
import { onFilesChanged, refreshProject, useProject } from './project-store.ts';
import { DamagedSettingsBanner, ProjectToolbar } from './project-toolbar.tsx';

export const projectFeature: Feature = {
  commands: [newProjectCommand, openProjectCommand, closeProjectCommand],
  toolbarItems: [ProjectToolbar],
  banners: [DamagedSettingsBanner],
  start() {
    api.project.on('changed', (project) => useProject.setState({ project }));
    onFilesChanged(() => attempt(refreshProject));
  },
  restore: refreshProject,
};
