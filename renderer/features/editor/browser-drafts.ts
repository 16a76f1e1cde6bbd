/**
 * Unsaved text that the host could not be given, as it had gone. A host that is started again takes
 * its old port, so its page finds these in the browser's storage.
 */
import { type Draft, draftSchema } from '../../../shared/ipc/drafts.ts';

const prefixOf = (directory: string): string => `draft.v1\n${directory}\n`;

/** Throws if the storage is full or switched off. */
export function keepInBrowser(directory: string, draft: Draft): void {
  localStorage.setItem(prefixOf(directory) + draft.path, JSON.stringify(draft));
}

export function discardInBrowser(directory: string, path: string): void {
  localStorage.removeItem(prefixOf(directory) + path);
}

export function draftsInBrowser(directory: string): Draft[] {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(prefixOf(directory)))
    .flatMap((key) => {
      try {
        return draftSchema.parse(JSON.parse(localStorage[key]));
      } catch {
        return [];
      }
    });
}
