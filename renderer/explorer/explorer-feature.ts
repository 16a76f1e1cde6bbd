import { attempt } from '../messages/messages-store.ts';
import { onFilesChanged, onProjectSwitched } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { goToFileCommand, newFileCommand } from './explorer-commands.tsx';
import { refreshTree, useTree } from './tree-store.ts';

export const explorerFeature: Feature = {
  commands: [newFileCommand, goToFileCommand],
  start() {
    onFilesChanged(() => attempt(refreshTree));
    onProjectSwitched((project) => {
      useTree.setState(useTree.getInitialState());
      if (project) attempt(refreshTree);
    });
  },
};
