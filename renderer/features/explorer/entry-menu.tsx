import { FilePlus, FolderPlus, Pencil, Trash2, type LucideIcon } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import * as Aria from 'react-aria-components';
import type { TreeEntry } from '../../../shared/ipc/files.ts';
import { registered } from '../../platform/feature.ts';
import { showDialog } from '../../ui/index.ts';
import { createFile, createFolder, deleteEntry, folderOf, renameEntry } from './file-actions.ts';

type Action = () => Promise<void>;

interface EntryMenuProps {
  entry: TreeEntry;
  row: Element;
  close(chosen?: Action): void;
}

function EntryMenu({ entry: { path, children }, row, close }: EntryMenuProps): ReactNode {
  const folder = children ? `${path}/` : folderOf(path);
  const items: { title: string; icon: LucideIcon; key?: string; run: Action }[] = [
    { title: 'New file…', icon: FilePlus, run: () => createFile(folder) },
    { title: 'New folder…', icon: FolderPlus, run: () => createFolder(folder) },
    { title: 'Rename or move…', icon: Pencil, key: 'F2', run: () => renameEntry(path) },
    ...registered('fileMenuItems').map((item) => ({ ...item, run: () => item.run(path) })),
    { title: 'Delete…', icon: Trash2, key: 'Del', run: () => deleteEntry(path, !!children) },
  ];
  return (
    <Aria.Popover
      className="popover"
      aria-label={path}
      triggerRef={useRef(row)}
      placement="bottom start"
      offset={2}
      isOpen
      onOpenChange={() => close()}
    >
      <Aria.Menu className="option-list" aria-label={path} autoFocus="first">
        {items.map(({ title, icon: Icon, key, run }) => (
          <Aria.MenuItem
            key={title}
            className="option"
            textValue={title}
            onAction={() => close(run)}
          >
            <Icon aria-hidden />
            <span className="spacer">{title}</span>
            {key && <kbd className="shortcut">{key}</kbd>}
          </Aria.MenuItem>
        ))}
      </Aria.Menu>
    </Aria.Popover>
  );
}

export async function showEntryMenu(entry: TreeEntry, row: Element): Promise<void> {
  const chosen = await showDialog<Action>((close) => (
    <EntryMenu entry={entry} row={row} close={close} />
  ));
  await chosen?.();
}
