import type { OpenProject } from '../../../shared/ipc/project.ts';
import { isSameJson } from '../../../shared/settings/json-edits.ts';
import type { Settings } from '../../../shared/settings/settings.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';

export const useProject = createStore<{ project?: OpenProject }>({});

export function isProjectOpen(): boolean {
  return useProject.getState().project !== undefined;
}

async function refreshProject(): Promise<void> {
  useProject.setState({ project: await api.project.current() });
}

/** Tells when another project has been opened, or the open one closed. */
export function onProjectSwitched(
  listener: (project?: OpenProject, previous?: OpenProject) => void,
): void {
  useProject.subscribe(({ project }, before) => {
    if (project?.directory !== before.project?.directory) listener(project, before.project);
  });
}

/** Tells when the open project's settings have got other values, by whatever means. */
export function onSettingsChanged(listener: (before?: Settings) => void): () => void {
  return useProject.subscribe(({ project }, { project: before }) => {
    if (project?.directory !== before?.directory) return;
    if (!isSameJson(project?.settings, before?.settings)) listener(before?.settings);
  });
}

/** Tells when the project's files may have changed: by the host, or while the user was elsewhere. */
export function onFilesChanged(listener: () => void): void {
  const tell = (): void => void (isProjectOpen() && listener());
  api.files.on('changed', tell);
  addEventListener('focus', tell);
}

export const projectLifecycle: Lifecycle = {
  start() {
    api.project.on('changed', (project) => useProject.setState({ project }));
    onFilesChanged(() => attempt(refreshProject));
  },
  restore: refreshProject,
};
