/** What the editor knows of the code: the open files as they stand, and the rest from the host. */
import type { editor } from 'monaco-editor/editor';
import { readLocals } from '../../../shared/language/header-reader.ts';
import {
  type DeclarationsByFile,
  placedIn,
  Scope,
  SymbolIndex,
} from '../../../shared/language/symbol-index.ts';
import { api } from '../../platform/host/api.ts';
import { pathOfModel, useDocuments } from '../../workspace/documents/documents-store.ts';
import { parseDocument } from '../../workspace/documents/parse-document.ts';

let framework: Promise<{ files: DeclarationsByFile; index: SymbolIndex }> | undefined;
let project: Promise<DeclarationsByFile> | undefined;

export const isCFile = (path = ''): boolean => /\.[ch]$/i.test(path);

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
  const { source, declarations } = parseDocument(model);
  const own = [...readLocals(source, declarations, offset).reverse(), ...declarations];
  const [{ index }, onDisk] = await fromHost();
  const files = { ...onDisk };
  const { documents, dirtyPaths } = useDocuments.getState();
  for (const [path, open] of documents) {
    if (isCFile(path) && dirtyPaths.includes(path))
      files[path] = parseDocument(open.model).declarations;
  }
  const path = pathOfModel(model);
  return new Scope(path, placedIn(path, own), [new SymbolIndex(files), index]);
}
