import { useTabs } from '../editor/tabs-store.ts';
import { attempt } from '../messages/messages-store.ts';
import { onFilesChanged, onProjectSwitched } from '../project/project-store.ts';
import type { Feature } from '../shell/feature.ts';
import { DeletionBanner, forgetDeletion, undoDeletionCommand } from './deletion.tsx';
import {
  deleteCommand,
  goToFileCommand,
  newFileCommand,
  newFolderCommand,
  renameCommand,
} from './explorer-commands.tsx';
import { expandDownTo, refreshTree, useTree } from './tree-store.ts';

export const explorerFeature: Feature = {
  commands: [
    newFileCommand,
    newFolderCommand,
    renameCommand,
    deleteCommand,
    undoDeletionCommand,
    goToFileCommand,
  ],
  banners: [DeletionBanner],
  start() {
    useTabs.subscribe(({ activeId = '' }, before) => {
      if (activeId !== before.activeId) expandDownTo(activeId);
    });
    onFilesChanged(() => attempt(refreshTree));
    onProjectSwitched((project) => {
      useTree.setState(useTree.getInitialState());
      forgetDeletion();
      if (project) attempt(refreshTree);
    });
  },
};
