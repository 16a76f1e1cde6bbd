import { Ban, Hammer } from 'lucide-react';
import type { Command } from '../../platform/commands/command.ts';
import { api } from '../../platform/host/api.ts';
import { useBuild } from '../../workspace/build/build-store.ts';
import { saveDocuments } from '../../workspace/documents/documents-store.ts';
import { isProjectOpen } from '../../workspace/project/project-store.ts';

export const buildCommand: Command = {
  id: 'build.start',
  title: 'Build',
  menu: 'Project',
  shortcut: 'Mod+B',
  icon: Hammer,
  isEnabled: () => isProjectOpen() && !useBuild.getState().isBuilding,
  async run() {
    if (await saveDocuments()) await api.build.start();
  },
};

export const cancelBuildCommand: Command = {
  id: 'build.cancel',
  title: 'Cancel the build',
  menu: 'Project',
  icon: Ban,
  isEnabled: () => useBuild.getState().isBuilding,
  run: () => api.build.cancel(),
};
