import type { SourcePlace } from '../../../shared/diagnostic.ts';
import {
  closeDocument,
  syncWithDisk,
  addUnsavedTextToHistory,
  openDocument,
  revertDocument,
  askToSaveEdits,
  useDocuments,
} from '../documents/documents-store.ts';
import { removeTab, showTab } from './tabs-store.ts';

/** Opens the file and puts the keyboard in it, at the line if there is one. */
export async function revealPlace({ file, line, column }: SourcePlace): Promise<void> {
  await openDocument(file);
  showTab(file, { file, line, column });
}

export async function closeTab(id: string): Promise<void> {
  if (await askToSaveEdits(id)) dropTab(id);
}

function dropTab(id: string): void {
  removeTab(id);
  closeDocument(id);
}

/** Without a question. Unsaved text goes to the history. */
export async function closeWithoutSaving(path: string): Promise<void> {
  await addUnsavedTextToHistory(path);
  dropTab(path);
}

/** Goes back to the file on disk, or closes the tab if there is none. */
export async function discardEdits(path: string): Promise<void> {
  await syncWithDisk();
  const isGone = useDocuments.getState().diskConflicts.get(path) === 'gone';
  await (isGone ? closeWithoutSaving(path) : revertDocument(path));
}
