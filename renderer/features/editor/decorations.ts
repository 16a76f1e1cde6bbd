import type { editor } from 'monaco-editor/editor';
import { registered } from '../../platform/feature.ts';
import type { EditorDecorator } from '../../platform/monaco/editor-decorator.ts';
import { loadMonaco } from '../../platform/monaco/load-monaco.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';

function attach(decorator: EditorDecorator): void {
  const drawnIds = new WeakMap<editor.ITextModel, string[]>();

  async function draw(path: string): Promise<void> {
    const monaco = await loadMonaco();
    const model = useDocuments.getState().documents.get(path)?.model;
    const wanted = model && decorator.decorate(path, model, monaco);
    if (!wanted) return;
    monaco.editor.setModelMarkers(model, decorator.id, wanted.markers ?? []);
    drawnIds.set(model, model.deltaDecorations(drawnIds.get(model) ?? [], wanted.decorations));
  }

  decorator.subscribe(() => {
    for (const path of useDocuments.getState().documents.keys()) void draw(path);
  });
  useDocuments.subscribe(({ documents }, before) => {
    for (const path of documents.keys()) if (!before.documents.has(path)) void draw(path);
  });
}

/** Draws the features' editor decorations in every file that is open, or opens later. */
export function startDecorating(): void {
  registered('editorDecorations').forEach(attach);
}
