import { Ban, Hammer } from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { saveDocuments } from '../editor/documents.ts';
import { api } from '../host/api.ts';
import { isProjectOpen } from '../project/project-store.ts';
import { useBuild } from './build-store.ts';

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
