/** What the editor knows of the code: the open files as they stand, and the rest from the host. */
import type { editor } from 'monaco-editor/editor';
import {
  type Declaration,
  readHeader,
  readLocals,
} from '../../../shared/language/header-reader.ts';
import {
  type DeclarationsByFile,
  placedIn,
  Scope,
  SymbolIndex,
} from '../../../shared/language/symbol-index.ts';
import { tokenize, type TokenizedSource } from '../../../shared/language/tokens.ts';
import { api } from '../../platform/host/api.ts';
import { pathOfModel, useDocuments } from '../../workspace/documents/documents-store.ts';

interface Analysis {
  versionId: number;
  source: TokenizedSource;
  declarations: Declaration[];
}

const analyses = new WeakMap<editor.ITextModel, Analysis>();
let framework: Promise<{ files: DeclarationsByFile; index: SymbolIndex }> | undefined;
let project: Promise<DeclarationsByFile> | undefined;

export const isCFile = (path = ''): boolean => /\.[ch]$/i.test(path);

export function analyse(model: editor.ITextModel): Analysis {
  let analysis = analyses.get(model);
  if (analysis?.versionId !== model.getVersionId()) {
    const source = tokenize(model.getValue());
    analysis = { versionId: model.getVersionId(), source, ...readHeader(source) };
    analyses.set(model, analysis);
  }
  return analysis;
}

export function forgetProjectSymbols(): void {
  project = undefined;
}

/** Without the host, help is given from the open files, and the next request asks again. */
async function fromHost(): Promise<
  [{ files: DeclarationsByFile; index: SymbolIndex }, DeclarationsByFile]
> {
  framework ??= api.language
    .frameworkSymbols()
    .then((files) => ({ files, index: new SymbolIndex(files) }));
  project ??= api.language.projectSymbols();
  try {
    return await Promise.all([framework, project]);
  } catch {
    framework = project = undefined;
    return [{ files: {}, index: new SymbolIndex() }, {}];
  }
}

/** The project's come first. */
export async function headerPaths(): Promise<string[]> {
  const [{ files }, onDisk] = await fromHost();
  return [...Object.keys(onDisk), ...Object.keys(files)].filter((path) => /\.h$/i.test(path));
}

export async function scopeAt(model: editor.ITextModel, offset: number): Promise<Scope> {
  const { source, declarations } = analyse(model);
  const own = [...readLocals(source, declarations, offset).reverse(), ...declarations];
  const [{ index }, onDisk] = await fromHost();
  const files = { ...onDisk };
  const { documents, dirtyPaths } = useDocuments.getState();
  for (const [path, open] of documents) {
    if (isCFile(path) && dirtyPaths.includes(path)) files[path] = analyse(open.model).declarations;
  }
  const path = pathOfModel(model);
  return new Scope(path, placedIn(path, own), [new SymbolIndex(files), index]);
}
