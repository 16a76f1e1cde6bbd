/** Where Monaco's help with brackets would change what is typed. */
import type { editor, IPosition, IRange } from 'monaco-editor/editor';
import { tokenize } from '../../../shared/language/tokens.ts';

const PAIRS = ['{}', '()', '[]'];
/** Monaco's `NeverGrowsWhenTypingAtEdges`, whose enum is not loaded yet. */
const KEEPS_ITS_EDGES = 1;

/** Colouring more than this would hold the first key in a file up. */
const MAX_LINES_AT_ONCE = 5000;

/** Not in Monaco's declarations. */
interface Tokenization {
  forceTokenization(lineNumber: number): void;
}

function between(start: IPosition, end: IPosition): IRange {
  const { lineNumber: startLineNumber, column: startColumn } = start;
  return { startLineNumber, startColumn, endLineNumber: end.lineNumber, endColumn: end.column };
}

/** Whether the last bracket of this text closes its first. */
function isOnePair(text: string): boolean {
  const { code, closers } = tokenize(text);
  return code.at(-1)?.end === text.length && closers.get(0) === code.length - 1;
}

/**
 * Monaco adds a closing bracket to an opening one, and lets the user type over it, but only while
 * both are in one line. After Enter it would leave a second bracket beside the one that is typed.
 */
export function typeOverClosingBrackets(view: editor.IStandaloneCodeEditor): void {
  /** Each pair that Monaco has completed, for as long as the cursor is inside it. */
  const pairs = view.createDecorationsCollection();
  const track = (ranges: IRange[]): unknown =>
    pairs.set(ranges.map((range) => ({ range, options: { stickiness: KEEPS_ITS_EDGES } })));

  view.onDidChangeModelContent(({ changes: [{ text, range }], isUndoing, isRedoing }) => {
    if (!PAIRS.includes(text) || isUndoing || isRedoing) return;
    const { startLineNumber, startColumn } = range;
    const pair = { ...range, endLineNumber: startLineNumber, endColumn: startColumn + 2 };
    track([...pairs.getRanges(), pair]);
  });

  view.onDidChangeCursorPosition(({ position }) => {
    const around = pairs
      .getRanges()
      .filter((pair) => pair.getStartPosition().isBefore(position))
      .filter((pair) => position.isBefore(pair.getEndPosition()));
    if (around.length < pairs.length) track(around);
  });

  // The event is in every editor, though not in Monaco's declarations.
  (view as unknown as { onDidType(listener: (text: string) => void): void }).onDidType((typed) => {
    const [model, cursor] = [view.getModel(), view.getPosition()];
    if (!model || !cursor || !PAIRS.some((pair) => pair[1] === typed)) return;
    for (const pair of pairs.getRanges()) {
      const rest = between(cursor, pair.getEndPosition());
      const isSpare = model.getValueInRange(rest).trimStart() === typed;
      if (isSpare && isOnePair(model.getValueInRange(between(pair.getStartPosition(), cursor)))) {
        view.executeEdits('typeOverClosers', [{ range: rest, text: '' }]);
        return;
      }
    }
  });
}

/**
 * Monaco indents after a bracket only once it has coloured the lines above, which it does when it
 * is idle. On a busy computer, fast typing would lose its indentation.
 */
export function indentWithoutDelay(view: editor.IStandaloneCodeEditor): void {
  function colourUpToCursor(): void {
    const model = view.getModel() as { tokenization?: Tokenization } | null;
    const line = view.getPosition()?.lineNumber ?? Infinity;
    if (line <= MAX_LINES_AT_ONCE) model?.tokenization?.forceTokenization(line);
  }
  view.onKeyDown(colourUpToCursor);
}
