import type { editor, Uri } from 'monaco-editor/editor';
import { InputError } from '../../../shared/diagnostic.ts';
import type { Draft } from '../../../shared/ipc/drafts.ts';
import type { TextFile } from '../../../shared/ipc/files.ts';
import { mergeSettings } from '../../../shared/settings/merge-settings.ts';
import { SETTINGS_FILES } from '../../../shared/settings/settings.ts';
import { createTaskQueue } from '../../../shared/task-queue.ts';
import { createStore } from '../../platform/create-store.ts';
import type { Lifecycle } from '../../platform/feature.ts';
import { api } from '../../platform/host/api.ts';
import { languageOf } from '../../platform/monaco/language-of.ts';
import { loadMonaco, type Monaco } from '../../platform/monaco/load-monaco.ts';
import { replaceText } from '../../platform/monaco/replace-text.ts';
import { ask } from '../../ui/ask.tsx';
import { onFilesChanged } from '../project/project-store.ts';
import { askToConvert, askWhichText } from './save-questions.tsx';

/** An open file. */
export interface OpenDocument {
  model: editor.ITextModel;
  isReadOnly: boolean;
  /** The host's version of the file that the text started from. */
  diskVersion: string;
  /** The last text that was seen on disk, with its version. Edits are merged from it. */
  base?: Pick<TextFile, 'text' | 'version'>;
  /** Monaco's version of the text as it was saved: undoing back to it is no edit. */
  savedVersionId: number;
  /** The version of the text that the user has agreed to lose. */
  discardedVersionId?: number;
}

interface DocumentsState {
  documents: ReadonlyMap<string, OpenDocument>;
  /** Files whose text is not on disk: they have edits, or have gone. */
  dirtyPaths: string[];
  /** What has happened on disk that the user must decide about. */
  diskConflicts: ReadonlyMap<string, DiskConflict>;
}

type DiskConflict = 'changed' | 'gone';

/** No version of a text has this id, so a document with it counts as edited. */
const NEVER_SAVED = -1;

export const useDocuments = createStore<DocumentsState>({
  documents: new Map(),
  dirtyPaths: [],
  diskConflicts: new Map(),
});

const editListeners = new Set<(path: string) => void>();

const find = (path: string): OpenDocument | undefined =>
  useDocuments.getState().documents.get(path);
const isGone = (path: string): boolean =>
  useDocuments.getState().diskConflicts.get(path) === 'gone';
const hasEdits = ({ model, savedVersionId }: OpenDocument): boolean =>
  model.getAlternativeVersionId() !== savedVersionId;

function publish(documents = useDocuments.getState().documents): void {
  const before = useDocuments.getState();
  const dirtyPaths = [...documents]
    .filter(([path, open]) => hasEdits(open) || isGone(path))
    .map(([path]) => path);
  if (documents !== before.documents || dirtyPaths.join() !== before.dirtyPaths.join()) {
    useDocuments.setState({ documents, dirtyPaths });
  }
}

function setDiskConflict(path: string, conflict?: DiskConflict): void {
  const diskConflicts = new Map(useDocuments.getState().diskConflicts);
  if (diskConflicts.get(path) === conflict) return;
  if (conflict) diskConflicts.set(path, conflict);
  else diskConflicts.delete(path);
  useDocuments.setState({ diskConflicts });
  publish();
}

/** A model keeps its address when its file is renamed. Only that of a preview gives the path. */
export function pathOfUri(uri: Uri): string {
  const open = [...useDocuments.getState().documents].find(
    ([, { model }]) => model.uri.toString() === uri.toString(),
  );
  return open?.[0] ?? uri.path.slice(1);
}

export const pathOfModel = ({ uri }: editor.ITextModel): string => pathOfUri(uri);
export const isAtOrBelow = (entry: string, path: string): boolean =>
  `${path}/`.startsWith(`${entry}/`);

/** Tells of every change to an open text. Returns the function that ends the subscription. */
export function onDocumentEdited(listener: (path: string) => void): () => void {
  editListeners.add(listener);
  return () => editListeners.delete(listener);
}

export function collectUnsavedTexts(): Record<string, string> {
  const { dirtyPaths } = useDocuments.getState();
  return Object.fromEntries(dirtyPaths.map((path) => [path, find(path)?.model.getValue() ?? '']));
}

/** Saves and reloads take turns, or one would see the other's write as someone else's. */
const enqueue = createTaskQueue();

function addDocument(monaco: Monaco, path: string, file: TextFile, isSaved = true): void {
  const model = monaco.editor.createModel(file.text, languageOf(monaco, path));
  model.onDidChangeContent(() => {
    publish();
    editListeners.forEach((listener) => listener(pathOfModel(model)));
  });
  const opened: OpenDocument = {
    model,
    isReadOnly: file.isReadOnly,
    diskVersion: file.version,
    base: isSaved ? file : undefined,
    savedVersionId: isSaved ? model.getAlternativeVersionId() : NEVER_SAVED,
  };
  publish(new Map(useDocuments.getState().documents).set(path, opened));
}

/** `isWanted` is asked once the file has been read, when another project may be open. */
export async function openDocument(path: string, isWanted = () => true): Promise<void> {
  if (find(path)) return;
  const [monaco, file] = await Promise.all([loadMonaco(), api.files.read({ path })]);
  if (!find(path) && isWanted()) addDocument(monaco, path, file);
}

/** Opens the file, if it is still there, with the draft as an edit that can be undone. */
export async function restoreDocument(draft: Draft, isWanted: () => boolean): Promise<void> {
  const { path, text, diskVersion } = draft;
  const [monaco] = await Promise.all([
    loadMonaco(),
    openDocument(path, isWanted).catch(() => null),
  ]);
  if (!isWanted()) return;
  const open = find(path);
  if (!open) addDocument(monaco, path, { text, version: diskVersion, isReadOnly: false }, false);
  else if (open.model.getValue() !== text) {
    open.diskVersion = diskVersion;
    replaceText(open.model, text);
  }
}

/** Moves a file or folder on disk. Open files go along, with their edits and their undo. */
export function moveDocuments(
  from: string,
  to: string,
  onMoved: (oldPath: string, newPath: string) => void,
): Promise<void> {
  return enqueue(async () => {
    const monaco = await loadMonaco();
    const isIn = (entry: string) => (path: string) => isAtOrBelow(entry, path);
    const openPaths = (): string[] => [...useDocuments.getState().documents.keys()];
    if (openPaths().some(isIn(to))) throw new InputError(`${to} is open in the editor.`);
    await api.files.move({ from, to });
    for (const path of openPaths().filter(isIn(from))) {
      const open = find(path);
      if (!open) continue;
      const moved = to + path.slice(from.length);
      const documents = new Map(useDocuments.getState().documents).set(moved, open);
      documents.delete(path);
      monaco.editor.setModelLanguage(open.model, languageOf(monaco, moved));
      setDiskConflict(moved, useDocuments.getState().diskConflicts.get(path));
      publish(documents);
      setDiskConflict(path);
      onMoved(path, moved);
    }
  });
}

export function closeDocument(path: string): void {
  const closed = find(path);
  const rest = new Map(useDocuments.getState().documents);
  rest.delete(path);
  publish(rest);
  setDiskConflict(path);
  closed?.model.dispose();
}

/** Puts the text in the history if it is unsaved. Call it before that text is given up. */
export async function addUnsavedTextToHistory(path: string): Promise<void> {
  const open = find(path);
  if (!open || !useDocuments.getState().dirtyPaths.includes(path)) return;
  const reason = hasEdits(open) ? 'discard' : 'delete';
  await api.history.keep({ path, reason, text: open.model.getValue() });
}

function adoptDiskText(path: string, open: OpenDocument, { text, version }: TextFile): void {
  replaceText(open.model, text);
  open.diskVersion = version;
  open.base = { text, version };
  open.savedVersionId = open.model.getAlternativeVersionId();
  publish();
  setDiskConflict(path);
}

/**
 * The panels write the settings files too, so their changes are carried into the unsaved text.
 * False if that is another kind of file, or if both sides have changed the same setting.
 */
function mergeFile(path: string, open: OpenDocument, file: TextFile): boolean {
  const { base, model } = open;
  if (!SETTINGS_FILES.includes(path.toLowerCase()) || base?.version !== open.diskVersion)
    return false;
  const merged = mergeSettings(base.text, model.getLinesContent().join('\n'), file.text);
  if (merged === undefined) return false;
  Object.assign(open, { base: file, diskVersion: file.version, savedVersionId: NEVER_SAVED });
  replaceText(model, merged);
  setDiskConflict(path);
  return true;
}

async function reload(path: string, open: OpenDocument): Promise<void> {
  const versionIdBefore = open.model.getAlternativeVersionId();
  await addUnsavedTextToHistory(path);
  const file = await api.files.read({ path });
  if (find(path) === open && open.model.getAlternativeVersionId() === versionIdBefore) {
    adoptDiskText(path, open, file);
  }
}

async function syncDocument(path: string, open: OpenDocument): Promise<void> {
  const file = await api.files.read({ path }).catch((error: unknown) => {
    // A failure that is not about the file, such as a lost connection, says nothing about it.
    const isAboutFile = error instanceof InputError && error.place?.file === path;
    if (isAboutFile && find(path) === open) setDiskConflict(path, 'gone');
  });
  if (!file || find(path) !== open) return;
  if (file.version === open.diskVersion) setDiskConflict(path);
  else if (file.text === open.model.getValue()) adoptDiskText(path, open, file);
  else if (hasEdits(open)) {
    if (!mergeFile(path, open, file)) setDiskConflict(path, 'changed');
  } else {
    const keeping = api.history.keep({ path, reason: 'outside', text: open.model.getValue() });
    adoptDiskText(path, open, file);
    // Undo has the text too.
    await keeping.catch(console.warn);
  }
}

let queuedSync: Promise<void> | undefined;

/** Loads what has changed on disk. A file that has edits, or has gone, keeps its text. */
export function syncWithDisk(): Promise<void> {
  return (queuedSync ??= enqueue(async () => {
    queuedSync = undefined;
    const documents = [...useDocuments.getState().documents].filter(([, open]) => !open.isReadOnly);
    await Promise.all(documents.map(([path, open]) => syncDocument(path, open)));
  }));
}

function withDocument(path: string, work: (open: OpenDocument) => Promise<unknown>): Promise<void> {
  return enqueue(async () => {
    const open = find(path);
    if (open) await work(open);
  });
}

/** Takes the text on disk in place of the edits, which Undo and the history can bring back. */
export function revertDocument(path: string): Promise<void> {
  return withDocument(path, (open) => reload(path, open));
}

/** Lets the next save replace what is on disk now. */
export function keepEdits(path: string): Promise<void> {
  return withDocument(path, async (open) => {
    const file = await api.files.read({ path });
    await api.history.keep({ path, reason: 'conflict' });
    open.base = file;
    open.diskVersion = file.version;
    open.savedVersionId = NEVER_SAVED;
    setDiskConflict(path);
  });
}

/** Shows the edits beside the file on disk, and lets the user choose. */
export function compareWithDisk(path: string): Promise<void> {
  return withDocument(path, async (open) =>
    resolveConflict(path, open, await api.files.read({ path })),
  );
}

async function resolveConflict(path: string, open: OpenDocument, file: TextFile): Promise<boolean> {
  const { text, version } = file;
  const isSame = text === open.model.getValue();
  const side = isSame ? 'disk' : await askWhichText(path, text, open.model);
  if (side === undefined || find(path) !== open) return false;
  if (side === 'disk') return reload(path, open).then(() => true);
  await api.history.keep({ path, reason: 'conflict' });
  // With the version that was shown, so that a still newer one is not overwritten unseen.
  return save(path, open, { version });
}

async function save(
  path: string,
  open: OpenDocument,
  options: { version: string; convertsToUtf8?: boolean },
): Promise<boolean> {
  const versionId = open.model.getAlternativeVersionId();
  open.model.pushStackElement();
  const text = open.model.getValue();
  const result = await api.files.save({ path, text, ...options });
  if (result.isSaved) {
    open.diskVersion = result.version;
    open.base = { text, version: result.version };
    open.savedVersionId = versionId;
    publish();
    setDiskConflict(path);
    return true;
  }
  if (result.unencodable) {
    const convertsToUtf8 = await askToConvert(path, result.unencodable);
    return (
      convertsToUtf8 && find(path) === open && save(path, open, { ...options, convertsToUtf8 })
    );
  }
  const file = await api.files.read({ path });
  const isMerged = mergeFile(path, open, file);
  return isMerged ? save(path, open, { version: file.version }) : resolveConflict(path, open, file);
}

/** False if the user backed out. A file that is not open, or is saved already, is left alone. */
export function saveDocument(path: string): Promise<boolean> {
  return enqueue(async () => {
    const open = find(path);
    if (!open || !useDocuments.getState().dirtyPaths.includes(path)) return true;
    return save(path, open, { version: open.diskVersion });
  });
}

/** Unless it is named, a file that has gone is not written back: it may have been renamed. */
export async function saveDocuments(
  paths = useDocuments.getState().dirtyPaths.filter((path) => !isGone(path)),
): Promise<boolean> {
  for (const path of paths) if (!(await saveDocument(path))) return false;
  return true;
}

/** Asks what to do with unsaved text that is about to go. False means: do not go on. */
export async function askToSaveEdits(onlyPath?: string): Promise<boolean> {
  const paths = useDocuments.getState().dirtyPaths.filter((path) => (onlyPath ?? path) === path);
  if (paths.length === 0) return true;
  const answer = await ask(
    `Save ${paths.length === 1 ? paths[0] : `${paths.length} files`}?`,
    'If you do not, the unsaved text will be only in the history.',
    ["Don't save", 'Save'],
  );
  if (answer !== "Don't save") return answer === 'Save' && saveDocuments(paths);
  for (const path of paths) {
    await addUnsavedTextToHistory(path);
    const open = find(path);
    if (open) open.discardedVersionId = open.model.getAlternativeVersionId();
  }
  return true;
}

export const documentsLifecycle: Lifecycle = {
  start: () => onFilesChanged(syncWithDisk),
  restore: () => void syncWithDisk(),
};
