import { useDocuments } from './documents.ts';

/**
 * Under the browser host, a second page can close the project under this one. Edits that the user
 * was never asked about then wait here until that project is open again.
 */
const draftsByDirectory = new Map<string, Map<string, { text: string; diskVersion: string }>>();

export function hasDrafts(): boolean {
  return [...draftsByDirectory.values()].some((drafts) => drafts.size > 0);
}

export function draftPaths(directory: string): string[] {
  return [...(draftsByDirectory.get(directory)?.keys() ?? [])];
}

export function keepDrafts(directory: string): void {
  const { documents, dirtyPaths } = useDocuments.getState();
  const drafts = draftsByDirectory.get(directory) ?? new Map();
  for (const [path, { model, diskVersion, forsakenVersionId }] of documents) {
    if (dirtyPaths.includes(path) && model.getAlternativeVersionId() !== forsakenVersionId) {
      drafts.set(path, { text: model.getValue(), diskVersion });
    }
  }
  draftsByDirectory.set(directory, drafts);
}

export function restoreDraft(directory: string, path: string): void {
  const draft = draftsByDirectory.get(directory)?.get(path);
  const open = useDocuments.getState().documents.get(path);
  if (!draft || !open) return;
  draftsByDirectory.get(directory)?.delete(path);
  open.diskVersion = draft.diskVersion;
  open.model.setValue(draft.text);
}
