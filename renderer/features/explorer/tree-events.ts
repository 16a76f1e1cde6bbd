/** Renaming, deleting and moving in the tree. Its rows take no such handlers, so their frame does. */
import type { DOMAttributes, DragEvent, SyntheticEvent } from 'react';
import type { TreeEntry } from '../../../shared/ipc/files.ts';
import { attempt } from '../../platform/messages-store.ts';
import { showEntryMenu } from './entry-menu.tsx';
import { deleteEntry, folderOf, moveEntry, renameEntry } from './file-actions.ts';
import { findEntry } from './tree-store.ts';

const DRAGGED_PATH = 'application/x-flyport-path';

function rowOf({ target }: SyntheticEvent): HTMLElement | null {
  return (target as Element).closest<HTMLElement>('[role="row"]');
}

function entryOf(event: SyntheticEvent): TreeEntry | undefined {
  return findEntry(rowOf(event)?.dataset.key ?? '');
}

/** The folder under the pointer, that of the file under it, or else the project's own. */
function dropFolder(event: DragEvent): string {
  const entry = entryOf(event);
  return entry?.children ? `${entry.path}/` : folderOf(entry?.path ?? '');
}

export function treeEvents(showDropFolder: (folder?: string) => void): DOMAttributes<HTMLElement> {
  function openMenu(event: SyntheticEvent): void {
    const [entry, row] = [entryOf(event), rowOf(event)];
    if (!entry || !row) return;
    event.preventDefault();
    attempt(() => showEntryMenu(entry, row));
  }

  return {
    onContextMenu: openMenu,

    onKeyDownCapture(event) {
      const entry = entryOf(event);
      if (!entry) return;
      const { key, metaKey, shiftKey } = event;
      if (key === 'F10' && shiftKey) openMenu(event);
      else if (key === 'F2') attempt(() => renameEntry(entry.path));
      else if (key === 'Delete' || (key === 'Backspace' && metaKey)) {
        attempt(() => deleteEntry(entry.path, !!entry.children));
      }
    },

    onDragStartCapture(event) {
      event.dataTransfer.setData(DRAGGED_PATH, entryOf(event)?.path ?? '');
      event.dataTransfer.effectAllowed = 'move';
    },

    onDragOver(event) {
      if (!event.dataTransfer.types.includes(DRAGGED_PATH)) return;
      event.preventDefault();
      showDropFolder(dropFolder(event));
    },

    onDragLeave: () => showDropFolder(),

    onDrop(event) {
      showDropFolder();
      const dragged = findEntry(event.dataTransfer.getData(DRAGGED_PATH));
      if (!dragged) return;
      event.preventDefault();
      const folder = dropFolder(event);
      if ([folderOf(dragged.path), `${dragged.path}/`].includes(folder)) return;
      attempt(() => moveEntry(dragged.path, folder + dragged.name));
    },
  };
}
