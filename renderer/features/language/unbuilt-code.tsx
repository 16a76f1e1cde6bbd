/** Shows what the compiler never sees: branches of an #if that are not taken, and whole files. */
import type { editor } from 'monaco-editor/editor';
import type { ReactNode } from 'react';
import { createStore } from '../../platform/create-store.ts';
import { api } from '../../platform/host/api.ts';
import type { EditorDecorator } from '../../platform/monaco/editor-decorator.ts';
import { Notice } from '../../ui/index.ts';
import { collectUnsavedTexts, useDocuments } from '../../workspace/documents/documents-store.ts';
import { activeTabId, useTabs } from '../../workspace/tabs/tabs-store.ts';
import { inputsOf, isOwnSource } from './file-inputs.ts';
import './unbuilt-code.css';

interface UnbuiltCodeState {
  path?: string;
  model?: editor.ITextModel;
  inputs?: string;
  notice?: string;
  skippedLines: [first: number, last: number][];
}

/** The latest answer of the host, and the file that it is about. */
const useUnbuiltCode = createStore<UnbuiltCodeState>({ skippedLines: [] });

/** In the file that is shown, unless that has been done for the same inputs. */
export async function showUnbuiltCode(): Promise<void> {
  const path = activeTabId();
  const model = useDocuments.getState().documents.get(path)?.model;
  const inputs = inputsOf(path);
  const shown = useUnbuiltCode.getState();
  if (!model || !isOwnSource(path)) return;
  if (shown.path === path && shown.inputs === inputs && shown.model === model) return;
  const unbuilt = await api.language.unbuiltCode({ path, unsaved: collectUnsavedTexts() });
  if (model.isDisposed() || inputs !== inputsOf(path)) return;
  useUnbuiltCode.setState({ path, model, inputs, ...unbuilt }, true);
}

export const skippedCodeDecorator: EditorDecorator = {
  id: 'language.skippedCode',
  subscribe: (redraw) => useUnbuiltCode.subscribe(redraw),
  decorate(path, model) {
    const unbuilt = useUnbuiltCode.getState();
    if (unbuilt.path !== path || unbuilt.model !== model) return undefined;
    const decorations = unbuilt.skippedLines.map(([startLineNumber, endLineNumber]) => ({
      range: {
        startLineNumber,
        startColumn: 1,
        endLineNumber,
        endColumn: model.getLineMaxColumn(Math.min(endLineNumber, model.getLineCount())),
      },
      options: { inlineClassName: 'skipped-code' },
    }));
    return { decorations };
  },
};

export function LeftOutBanner(): ReactNode {
  const { path, notice } = useUnbuiltCode();
  const isShown = useTabs(({ activeId }) => activeId === path);
  if (!isShown || !notice) return null;
  return <Notice tone="note">{notice}</Notice>;
}
