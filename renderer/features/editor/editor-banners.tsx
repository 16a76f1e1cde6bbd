import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { listWords } from '../../../shared/list-words.ts';
import { attempt } from '../../platform/messages-store.ts';
import { Button, IconButton, Notice } from '../../ui/index.ts';
import {
  compareWithDisk,
  keepEdits,
  revertDocument,
  saveDocument,
  useDocuments,
} from '../../workspace/documents/documents-store.ts';
import { closeWithoutSaving, discardEdits } from '../../workspace/tabs/open-file.ts';
import { useTabs } from '../../workspace/tabs/tabs-store.ts';
import { useDrafts } from './drafts.ts';

const MAX_NAMED_FILES = 3;

function Action({ run, children }: { run(): unknown; children: string }): ReactNode {
  return <Button onPress={() => attempt(run)}>{children}</Button>;
}

export function DraftsBanner(): ReactNode {
  const { recoveredPaths: paths, problem } = useDrafts();
  const names = paths.length > MAX_NAMED_FILES ? `${paths.length} files` : listWords(paths);
  const dismiss = (): void => useDrafts.setState({ problem: undefined });
  return (
    <>
      {paths.length > 0 && (
        <Notice
          tone="note"
          actions={
            <>
              <Action run={() => Promise.all(paths.map(discardEdits))}>Discard them</Action>
              <Action run={() => useDrafts.setState({ recoveredPaths: [] })}>Keep them</Action>
            </>
          }
        >
          Your unsaved edits to {names} have been recovered.
        </Notice>
      )}
      {problem && (
        <Notice tone="warning" actions={<IconButton label="Dismiss" icon={X} onPress={dismiss} />}>
          {problem}
        </Notice>
      )}
    </>
  );
}

/** Not a dialog: it comes unasked, and the next key that the user types would answer that. */
export function DiskBanner(): ReactNode {
  const conflicts = useDocuments((state) => state.diskConflicts);
  const activeId = useTabs((tabs) => tabs.activeId) ?? '';
  const path = conflicts.has(activeId) ? activeId : [...conflicts.keys()].at(0);
  if (path === undefined) return null;
  return conflicts.get(path) === 'changed' ? (
    <Notice
      tone="warning"
      actions={
        <>
          <Action run={() => compareWithDisk(path)}>Compare</Action>
          <Action run={() => revertDocument(path)}>Load from disk</Action>
          <Action run={() => keepEdits(path)}>Keep my edits</Action>
        </>
      }
    >
      {path} has changed on disk, and you have unsaved edits to it.
    </Notice>
  ) : (
    <Notice
      tone="warning"
      actions={
        <>
          <Action run={() => closeWithoutSaving(path)}>Close it</Action>
          <Action run={() => saveDocument(path)}>Write it back</Action>
        </>
      }
    >
      {path} has gone from the disk, or cannot be read. Its text is still here, unsaved.
    </Notice>
  );
}
