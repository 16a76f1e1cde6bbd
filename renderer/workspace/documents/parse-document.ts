import type { editor } from 'monaco-editor/editor';
import { type Declaration, readHeader } from '../../../shared/language/header-reader.ts';
import { tokenize, type TokenizedSource } from '../../../shared/language/tokens.ts';

interface ParsedDocument {
  versionId: number;
  source: TokenizedSource;
  declarations: Declaration[];
}

const cache = new WeakMap<editor.ITextModel, ParsedDocument>();

/** The tokens and declarations of an open C file. It is parsed once for each version. */
export function parseDocument(model: editor.ITextModel): ParsedDocument {
  let parsed = cache.get(model);
  if (parsed?.versionId !== model.getVersionId()) {
    const source = tokenize(model.getValue());
    parsed = { versionId: model.getVersionId(), source, ...readHeader(source) };
    cache.set(model, parsed);
  }
  return parsed;
}
