/** Shows what the compiler never sees: branches of an #if that are not taken, and whole files. */
import type { editor } from 'monaco-editor/editor';
import type { ReactNode } from 'react';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import { Notice } from '../../ui/index.ts';
import { unsavedTexts, useDocuments } from '../../workspace/documents/documents-store.ts';
import { activeTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { inputsOf, isOwnSource } from './file-inputs.ts';

const useShown = createStore<{ path?: string; inputs?: string; notice?: string }>({});
const dimmings = new WeakMap<editor.ITextModel, string[]>();

/** In the file that is shown, unless that has been done for the same inputs. */
export async function showUnbuiltCode(): Promise<void> {
  const path = activeTabId();
  const model = useDocuments.getState().documents.get(path)?.model;
  const inputs = inputsOf(path);
  const shown = useShown.getState();
  if (!model || !isOwnSource(path)) return;
  if (shown.path === path && shown.inputs === inputs && dimmings.has(model)) return;
  const unbuilt = await api.language.unbuiltCode({ path, unsaved: unsavedTexts() });
  if (model.isDisposed() || inputs !== inputsOf(path)) return;
  const decorations = unbuilt.skippedLines.map(([startLineNumber, endLineNumber]) => ({
    range: {
      startLineNumber,
      startColumn: 1,
      endLineNumber,
      endColumn: model.getLineMaxColumn(Math.min(endLineNumber, model.getLineCount())),
    },
    options: { inlineClassName: 'skipped-code' },
  }));
  dimmings.set(model, model.deltaDecorations(dimmings.get(model) ?? [], decorations));
  useShown.setState({ path, inputs, notice: unbuilt.notice });
}

export function LeftOutBanner(): ReactNode {
  const { path, notice } = useShown();
  const isShown = useTabs(({ activeId }) => activeId === path);
  if (!isShown || !notice) return null;
  return <Notice tone="note">{notice}</Notice>;
}
