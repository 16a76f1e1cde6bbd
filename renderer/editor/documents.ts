import type { editor } from 'monaco-editor/editor';
import { api } from '../host/api.ts';
import { ask } from '../messages/ask.tsx';
import { createStore } from '../state/create-store.ts';
import { loadMonaco } from './load-monaco.ts';

/** An open file. */
export interface Document {
  model: editor.ITextModel;
  isReadOnly: boolean;
  /** The host's version of the file that the text started from. */
  diskVersion: string;
  /** Monaco's version of the text as it was saved: undoing back to it is no edit. */
  savedVersionId: number;
  /** The version of the text that the user has agreed to lose. */
  forsakenVersionId?: number;
}

interface DocumentsState {
  documents: ReadonlyMap<string, Document>;
  dirtyPaths: string[];
}

export const useDocuments = createStore<DocumentsState>({ documents: new Map(), dirtyPaths: [] });

const find = (path: string): Document | undefined => useDocuments.getState().documents.get(path);
const isDirty = ({ model, savedVersionId }: Document): boolean =>
  model.getAlternativeVersionId() !== savedVersionId;

function publish(documents = useDocuments.getState().documents): void {
  const before = useDocuments.getState();
  const dirtyPaths = [...documents].filter(([, open]) => isDirty(open)).map(([path]) => path);
  if (documents !== before.documents || dirtyPaths.join() !== before.dirtyPaths.join()) {
    useDocuments.setState({ documents, dirtyPaths });
  }
}

/** Saves and reloads take turns, or one would see the other's write as someone else's. */
let lastTurn: Promise<unknown> = Promise.resolve();
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(work);
  lastTurn = turn.catch(() => undefined);
  return turn;
}

export async function openDocument(path: string): Promise<void> {
  if (find(path)) return;
  const [monaco, file] = await Promise.all([loadMonaco(), api.files.read({ path })]);
  if (find(path)) return;
  const uri = monaco.Uri.from({ scheme: 'project', path: `/${path}` });
  const model = monaco.editor.createModel(file.text, undefined, uri);
  model.onDidChangeContent(() => publish());
  const opened: Document = {
    model,
    isReadOnly: file.isReadOnly,
    diskVersion: file.version,
    savedVersionId: model.getAlternativeVersionId(),
  };
  publish(new Map(useDocuments.getState().documents).set(path, opened));
}

export function closeDocument(path: string): void {
  const closed = find(path);
  const rest = new Map(useDocuments.getState().documents);
  rest.delete(path);
  publish(rest);
  closed?.model.dispose();
}

/** Takes the text from disk as an edit that can be undone. */
async function reload(path: string, open: Document): Promise<void> {
  const { model } = open;
  const versionIdBefore = model.getAlternativeVersionId();
  const { text, version } = await api.files.read({ path });
  if (model.isDisposed() || model.getAlternativeVersionId() !== versionIdBefore) return;
  if (version === open.diskVersion && !isDirty(open)) return;
  model.pushStackElement();
  model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
  model.pushStackElement();
  open.diskVersion = version;
  open.savedVersionId = model.getAlternativeVersionId();
  publish();
}

/** Follows changes on disk in files without edits. One that has gone keeps its text here. */
export function reloadUneditedDocuments(): Promise<void> {
  return inTurn(async () => {
    for (const [path, open] of useDocuments.getState().documents) {
      if (find(path) === open && !isDirty(open)) await reload(path, open).catch(() => undefined);
    }
  });
}

async function save(path: string, open: Document, version?: string): Promise<boolean> {
  const versionId = open.model.getAlternativeVersionId();
  open.model.pushStackElement();
  const result = await api.files.save({ path, text: open.model.getValue(), version });
  if (result.isSaved) {
    open.diskVersion = result.version;
    open.savedVersionId = versionId;
    publish();
    return true;
  }
  const answer = await ask(
    `${path} has changed on disk`,
    'Another program changed it while you were editing. Which text do you want to keep?',
    ['Take the file on disk', 'Save mine over it'],
  );
  if (answer === 'Save mine over it') return save(path, open);
  if (answer) await reload(path, open);
  return answer !== undefined;
}

/** False if the user backed out. A file that is not open, or has no edits, is left alone. */
export function saveDocument(path: string): Promise<boolean> {
  return inTurn(async () => {
    const open = find(path);
    return !open || !isDirty(open) || save(path, open, open.diskVersion);
  });
}

export async function saveDocuments(paths = useDocuments.getState().dirtyPaths): Promise<boolean> {
  for (const path of paths) if (!(await saveDocument(path))) return false;
  return true;
}

/** Asks what to do with unsaved edits that are about to go. False means: do not go on. */
export async function settleUnsavedEdits(onlyPath?: string): Promise<boolean> {
  const paths = useDocuments.getState().dirtyPaths.filter((path) => (onlyPath ?? path) === path);
  if (paths.length === 0) return true;
  const answer = await ask(
    `Save your edits to ${paths.length === 1 ? paths[0] : `${paths.length} files`}?`,
    'They will be lost if you do not.',
    ["Don't save", 'Save'],
  );
  if (answer === "Don't save") {
    for (const open of paths.map(find)) {
      if (open) open.forsakenVersionId = open.model.getAlternativeVersionId();
    }
  }
  return answer === 'Save' ? saveDocuments(paths) : answer !== undefined;
}
