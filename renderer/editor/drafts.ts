/** Keeps the host's copy of unsaved text up to date, so that it outlives the page and the host. */
import type { Draft } from '../../shared/ipc/drafts.ts';
import { api, useConnection } from '../host/api.ts';
import { describeError } from '../messages/describe-error.ts';
import { createStore } from '../state/create-store.ts';
import { followDisk, onDocumentEdited, restoreDocument, useDocuments } from './documents.ts';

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

/**
 * `isLast`: the documents are about to close. Edits that the user gave up go with them, and the
 * rest are written once more, as another page may have discarded their drafts.
 */
function keepDrafts(isLast = false): void {
  clearTimeout(timer);
  timer = undefined;
  if (directory === undefined || useConnection.getState().status !== 'connected') return;
  const { documents, dirtyPaths } = useDocuments.getState();
  for (const path of new Set([...dirtyPaths, ...keptVersionIds.keys()])) {
    const open = dirtyPaths.includes(path) ? documents.get(path) : undefined;
    const versionId = open?.model.getAlternativeVersionId() ?? NOT_KEPT;
    if (!open || (isLast && versionId === open.forsakenVersionId)) {
      keptVersionIds.delete(path);
      // At worst the text is offered once more.
      api.drafts.discard({ directory, path }).catch(console.warn);
    } else if (isLast || keptVersionIds.get(path) !== versionId) {
      keptVersionIds.set(path, versionId);
      const draft: Draft = { path, text: open.model.getValue(), diskVersion: open.diskVersion };
      api.drafts.keep({ directory, draft }).then(
        () => useDrafts.getState().problem && useDrafts.setState({ problem: undefined }),
        (error: unknown) => {
          keptVersionIds.set(path, NOT_KEPT);
          if (useConnection.getState().status !== 'connected') return;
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
export function keepDraftsOf(next: string | undefined): void {
  keepDrafts(true);
  keptVersionIds.clear();
  directory = next;
  useDrafts.setState(useDrafts.getInitialState(), true);
}

/** Opens the files that have drafts, with those as unsaved edits, and gives their paths. */
export async function recoverDrafts(wanted: string): Promise<string[]> {
  const { drafts, unreadable } = await api.drafts.list({ directory: wanted });
  for (const draft of drafts) {
    await restoreDocument(draft, () => directory === wanted);
    if (directory !== wanted) return [];
    if (!keptVersionIds.has(draft.path)) keptVersionIds.set(draft.path, NOT_KEPT);
  }
  keepDrafts();
  const { dirtyPaths } = useDocuments.getState();
  const recoveredPaths = drafts.map(({ path }) => path).filter((path) => dirtyPaths.includes(path));
  useDrafts.setState({ recoveredPaths });
  if (unreadable.length > 0) {
    const problem = `Some unsaved edits are damaged, or were left by a later version of Flyport IDE. They are still in ${unreadable.join(', ')}`;
    useDrafts.setState({ problem });
  }
  void followDisk();
  return recoveredPaths;
}
