import type { editor } from 'monaco-editor/editor';

/** An edit that can be undone. It spans only what differs, so that the cursor stays where it is. */
export function replaceText(model: editor.ITextModel, wanted: string): void {
  const old = model.getValue();
  const text = wanted.replace(/\r\n?|\n/g, model.getEOL());
  if (text === old) return;
  const shortest = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === text[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (old.endsWith('\r', old.length - tail)) tail = 0;
  // Whole lines, as an offset may lie within a character or a line's end.
  const startLineNumber = model.getPositionAt(head).lineNumber;
  const endLineNumber = model.getPositionAt(old.length - tail).lineNumber;
  const endColumn = model.getLineMaxColumn(endLineNumber);
  const start = model.getOffsetAt({ lineNumber: startLineNumber, column: 1 });
  const keptAtEnd =
    old.length - model.getOffsetAt({ lineNumber: endLineNumber, column: endColumn });
  const range = { startLineNumber, startColumn: 1, endLineNumber, endColumn };
  model.pushStackElement();
  model.pushEditOperations(
    [],
    [{ range, text: text.slice(start, text.length - keptAtEnd) }],
    () => null,
  );
  model.pushStackElement();
}
