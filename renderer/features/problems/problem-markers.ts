import type { editor } from 'monaco-editor/editor';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type { EditorDecorator } from '../../platform/monaco/editor-decorator.ts';
import type { Monaco } from '../../platform/monaco/load-monaco.ts';
import { PROBLEM_SOURCES, useMarkedProblems } from '../../workspace/problems/problems-store.ts';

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

/** A point, as a range would spread the tint over whatever is typed or pasted into it. */
function tintLine(monaco: Monaco, line: number): editor.IModelDeltaDecoration {
  return {
    range: new monaco.Range(line, 1, line, 1),
    options: {
      isWholeLine: true,
      className: 'error-line',
      stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
    },
  };
}

/** One for each source of problems, so that a change in one does not move the others' marks back to old lines. */
export const problemMarkers = PROBLEM_SOURCES.map((source): EditorDecorator => ({
  id: `problems.${source}`,
  subscribe: (redraw) =>
    useMarkedProblems.subscribe((now, before) => now[source] !== before[source] && redraw()),
  decorate(path, model, monaco) {
    const markers = (useMarkedProblems.getState()[source] ?? [])
      .filter(({ file, line }) => file === path && line !== undefined)
      .map((diagnostic) => toMarker(monaco, model, diagnostic));
    const errors = markers.filter(({ severity }) => severity === monaco.MarkerSeverity.Error);
    const errorLines = new Set(errors.map(({ startLineNumber }) => startLineNumber));
    return { markers, decorations: [...errorLines].map((line) => tintLine(monaco, line)) };
  },
}));
