import { registerFeature } from '../../platform/feature.ts';
import { attempt } from '../../platform/messages-store.ts';
import { onFilesChanged, onProjectSwitched } from '../../workspace/project/project-store.ts';
import { useTabs } from '../../workspace/tabs/tabs-store.ts';
import { DeletionBanner, forgetDeletion, undoDeletionCommand } from './deletion.tsx';
import {
  deleteCommand,
  goToFileCommand,
  newFileCommand,
  newFolderCommand,
  renameCommand,
} from './explorer-commands.tsx';
import { Explorer } from './explorer.tsx';
import { expandDownTo, refreshTree, useTree } from './tree-store.ts';

registerFeature({
  commands: [
    newFileCommand,
    newFolderCommand,
    renameCommand,
    deleteCommand,
    undoDeletionCommand,
    goToFileCommand,
  ],
  leftPane: [Explorer],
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
});
