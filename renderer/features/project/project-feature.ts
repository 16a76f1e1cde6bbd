import { registerFeature } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import { leaveProject } from '../../workspace/project/leave-project.ts';
import { useProject } from '../../workspace/project/project-store.ts';
import { closeProjectCommand, newProjectCommand, openProjectCommand } from './project-commands.tsx';
import { DamagedSettingsBanner, ProjectToolbar } from './project-toolbar.tsx';

async function openOffered(directory: string): Promise<void> {
  if (directory === useProject.getState().project?.directory) return;
  await leaveProject(() => api.project.open({ directory }));
}

registerFeature({
  commands: [newProjectCommand, openProjectCommand, closeProjectCommand],
  toolbarItems: [ProjectToolbar],
  banners: [DamagedSettingsBanner],
  start: () => api.app.on('projectOffered', (directory) => attempt(() => openOffered(directory))),
});
