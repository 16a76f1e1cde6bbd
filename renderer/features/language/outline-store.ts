import { Box, Braces, Hash, type LucideIcon, SquareFunction, Variable } from 'lucide-react';
import type { Declaration } from '../../../shared/language/header-reader.ts';
import { createStore } from '../../platform/create-store.ts';
import { onDocumentEdited, useDocuments } from '../../workspace/documents/documents-store.ts';
import { parseDocument } from '../../workspace/documents/parse-document.ts';
import { activeTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { isCFile } from './analysis.ts';

const REFRESH_MS = 400;
/** The device header declares thousands of names, which are better searched for. */
const MAX_ENTRIES = 500;

const ICONS: Partial<Record<Declaration['kind'], LucideIcon>> = {
  function: SquareFunction,
  macro: Hash,
  variable: Variable,
  type: Box,
};

export interface OutlineEntry {
  name: string;
  icon: LucideIcon;
  line: number;
  column: number;
}

export const useOutline = createStore<{ file?: string; entries: OutlineEntry[] }>({ entries: [] });

export function refreshOutline(): void {
  const file = activeTabId();
  const model = isCFile(file) && useDocuments.getState().documents.get(file)?.model;
  const declarations = model ? parseDocument(model).declarations : [];
  const defined = new Set(declarations.filter(({ body }) => body).map(({ name }) => name));
  const entries = declarations
    .filter(({ kind, name, body }) => kind !== 'constant' && (body || !defined.has(name)))
    .slice(0, MAX_ENTRIES)
    .map(({ name, kind, line, column }) => ({ name, icon: ICONS[kind] ?? Braces, line, column }));
  const outline = { file: model ? file : undefined, entries };
  if (JSON.stringify(outline) !== JSON.stringify(useOutline.getState())) {
    useOutline.setState(outline, true);
  }
}

export function keepOutlineCurrent(): void {
  let timer: number | undefined;
  useTabs.subscribe(refreshOutline);
  onDocumentEdited(() => {
    clearTimeout(timer);
    timer = window.setTimeout(refreshOutline, REFRESH_MS);
  });
}
