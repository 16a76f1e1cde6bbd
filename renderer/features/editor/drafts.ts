/** Keeps a copy of unsaved text that outlives the page and the host. */
import { InputError } from '../../../shared/diagnostic.ts';
import type { Draft } from '../../../shared/ipc/drafts.ts';
import { createStore } from '../../platform/create-store.ts';
import { api, useConnection } from '../../platform/host/api.ts';
import { describeError } from '../../ui/describe-error.ts';
import {
  syncWithDisk,
  onDocumentEdited,
  restoreDocument,
  useDocuments,
} from '../../workspace/documents/documents-store.ts';
import { discardInBrowser, draftsInBrowser, keepInBrowser } from './browser-drafts.ts';

/** A crash costs the typing of this long at most. */
const KEEP_INTERVAL_MS = 300;
const NOT_KEPT = -1;

interface DraftsState {
  /** Files whose edits have come back, until the user has said whether they want them. */
  recoveredPaths: string[];
  problem?: string;
}

export const useDrafts = createStore<DraftsState>({ recoveredPaths: [] });

let directory: string | undefined;
/** For each draft that the host may have: which version of the text it is. */
const keptVersionIds = new Map<string, number>();
let timer: number | undefined;

const isConnected = (): boolean => useConnection.getState().status === 'connected';

/** With the host, or else in the browser. */
async function keep(project: string, draft: Draft): Promise<void> {
  if (!isConnected()) return keepInBrowser(project, draft);
  await api.drafts.keep({ directory: project, draft });
  discardInBrowser(project, draft.path);
}

async function discard(project: string, path: string): Promise<void> {
  discardInBrowser(project, path);
  if (isConnected()) await api.drafts.discard({ directory: project, path });
}

/**
 * `isLast`: the documents are about to close. Edits that the user gave up go with them, and the
 * rest are written once more, as another page may have discarded their drafts.
 */
function keepDrafts(isLast = false): void {
  clearTimeout(timer);
  timer = undefined;
  if (directory === undefined) return;
  const { documents, dirtyPaths } = useDocuments.getState();
  for (const path of new Set([...dirtyPaths, ...keptVersionIds.keys()])) {
    const open = dirtyPaths.includes(path) ? documents.get(path) : undefined;
    const versionId = open?.model.getAlternativeVersionId() ?? NOT_KEPT;
    if (!open || (isLast && versionId === open.discardedVersionId)) {
      if (isConnected()) keptVersionIds.delete(path);
      // At worst the text is offered once more.
      discard(directory, path).catch(console.warn);
    } else if (isLast || keptVersionIds.get(path) !== versionId) {
      keptVersionIds.set(path, isConnected() ? versionId : NOT_KEPT);
      const draft: Draft = { path, text: open.model.getValue(), diskVersion: open.diskVersion };
      keep(directory, draft).then(
        () => useDrafts.getState().problem && useDrafts.setState({ problem: undefined }),
        (error: unknown) => {
          keptVersionIds.set(path, NOT_KEPT);
          // The host has gone in the middle of the call.
          if (error instanceof InputError && !isConnected()) return keepDrafts();
          const problem = `Unsaved edits would not survive a crash. ${describeError(error)}`;
          useDrafts.setState({ problem });
        },
      );
    }
  }
}

export function startKeepingDrafts(): void {
  onDocumentEdited(() => (timer ??= window.setTimeout(keepDrafts, KEEP_INTERVAL_MS)));
  useConnection.subscribe(() => keepDrafts());
  useDocuments.subscribe(({ dirtyPaths }, before) => {
    if (dirtyPaths === before.dirtyPaths) return;
    keepDrafts();
    const { recoveredPaths } = useDrafts.getState();
    useDrafts.setState({
      recoveredPaths: recoveredPaths.filter((one) => dirtyPaths.includes(one)),
    });
  });
  addEventListener('pagehide', () => keepDrafts());
}

/** Call it before the last project's documents close, and with nothing; then with the next. */
export function switchDraftsTo(next: string | undefined): void {
  keepDrafts(true);
  keptVersionIds.clear();
  directory = next;
  useDrafts.setState(useDrafts.getInitialState(), true);
}

/** Opens the files that have drafts, with those as unsaved edits, and gives their paths. */
export async function recoverDrafts(wanted: string): Promise<string[]> {
  // First, as a page that has reconnected may be handing these to the host just now.
  const inBrowser = draftsInBrowser(wanted);
  const { drafts: withHost, unreadable } = await api.drafts.list({ directory: wanted });
  const drafts = [...withHost, ...inBrowser];
  for (const draft of drafts) {
    await restoreDocument(draft, () => directory === wanted);
    if (directory !== wanted) return [];
    if (!keptVersionIds.has(draft.path)) keptVersionIds.set(draft.path, NOT_KEPT);
  }
  keepDrafts();
  const { dirtyPaths } = useDocuments.getState();
  const recoveredPaths = dirtyPaths.filter((path) => drafts.some((draft) => draft.path === path));
  useDrafts.setState({ recoveredPaths });
  if (unreadable.length > 0) {
    const problem = `Some unsaved edits are damaged, or were left by a later version of Flyport IDE. They are still in ${unreadable.join(', ')}`;
    useDrafts.setState({ problem });
  }
  void syncWithDisk();
  return recoveredPaths;
}
