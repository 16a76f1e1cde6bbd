import type { editor } from 'monaco-editor/editor';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { loadMonaco, type Monaco } from '../../platform/monaco/load-monaco.ts';
import { useDocuments } from '../../workspace/documents/documents-store.ts';

const diagnosticsByOwner = new Map<string, readonly Diagnostic[]>();
/** Decorations follow the text as it is edited, so they are placed once, not on every change. */
const tints = new WeakMap<editor.ITextModel, Map<string, string[]>>();

function toMarker(monaco: Monaco, model: editor.ITextModel, found: Diagnostic): editor.IMarkerData {
  const { Error, Warning, Info } = monaco.MarkerSeverity;
  const line = Math.min(Math.max(found.line ?? 1, 1), model.getLineCount());
  const lineEnd = model.getLineMaxColumn(line);
  const column = found.column ?? (model.getLineFirstNonWhitespaceColumn(line) || 1);
  // A missing semicolon is reported just past the line's end, where there is nothing to underline.
  const startColumn = Math.max(Math.min(column, lineEnd - 1), 1);
  const word = model.getWordAtPosition({ lineNumber: line, column: startColumn });
  return {
    severity: { error: Error, warning: Warning, note: Info }[found.severity],
    message: found.message,
    startLineNumber: line,
    endLineNumber: line,
    startColumn,
    endColumn: found.column ? Math.max(word?.endColumn ?? 0, startColumn + 1) : lineEnd,
  };
}

async function mark(path: string, owner: string): Promise<void> {
  const monaco = await loadMonaco();
  const model = useDocuments.getState().documents.get(path)?.model;
  if (!model) return;
  const markers = (diagnosticsByOwner.get(owner) ?? [])
    .filter(({ file, line }) => file === path && line !== undefined)
    .map((diagnostic) => toMarker(monaco, model, diagnostic));
  monaco.editor.setModelMarkers(model, owner, markers);

  const errors = markers.filter(({ severity }) => severity === monaco.MarkerSeverity.Error);
  // A point, as a range would spread the tint over whatever is typed or pasted into it.
  const errorLines = [...new Set(errors.map(({ startLineNumber }) => startLineNumber))].map(
    (line) => ({
      range: new monaco.Range(line, 1, line, 1),
      options: {
        isWholeLine: true,
        className: 'error-line',
        stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
      },
    }),
  );
  const byOwner = tints.get(model) ?? new Map<string, string[]>();
  tints.set(
    model,
    byOwner.set(owner, model.deltaDecorations(byOwner.get(owner) ?? [], errorLines)),
  );
}

/** Marks these in the editor, in place of what the same owner had marked before. */
export function setMarkers(owner: string, diagnostics: readonly Diagnostic[]): void {
  diagnosticsByOwner.set(owner, diagnostics);
  for (const path of useDocuments.getState().documents.keys()) void mark(path, owner);
}

export function markDocumentsAsTheyOpen(): void {
  useDocuments.subscribe(({ documents }, before) => {
    for (const path of documents.keys()) {
      if (before.documents.has(path)) continue;
      for (const owner of diagnosticsByOwner.keys()) void mark(path, owner);
    }
  });
}
