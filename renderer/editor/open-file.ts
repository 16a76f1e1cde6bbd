import type { SourcePlace } from '../../shared/diagnostic.ts';
import { closeDocument, openDocument, settleUnsavedEdits } from './documents.ts';
import { removeTab, showTab } from './tabs-store.ts';

/** Opens the file and puts the keyboard in it, at the line if there is one. */
export async function revealPlace({ file, line, column }: SourcePlace): Promise<void> {
  await openDocument(file);
  showTab(file, { file, line, column });
}

export async function closeTab(id: string): Promise<void> {
  if (!(await settleUnsavedEdits(id))) return;
  removeTab(id);
  closeDocument(id);
}
