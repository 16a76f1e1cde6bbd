import { InputError, type SourcePlace } from '../../../shared/diagnostic.ts';

/** A line as the preprocessor sees it: continuations joined, comments gone. */
export interface HeaderLine {
  text: string;
  place: Required<SourcePlace>;
}

const SPLICE = /\\[ \t]*\n/g;
const PIECE =
  /\/\*[^]*?(?:\*\/|$)|\/\/(?:\\[ \t]*\n|[^\n])*|"(?:\\[ \t]*\n|\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])'|\\[ \t]*\n|\n|[^/"'\\\n]+|[^]/g;

/** `source` has one character for each byte, and `\n` between lines. */
export function headerLines(source: string, file: string): HeaderLine[] {
  const lines: HeaderLine[] = [];
  let line = 1;
  let current: HeaderLine | undefined;
  for (const [piece] of source.replaceAll('\0', ' ').matchAll(PIECE)) {
    if (piece.startsWith('/*') && !piece.slice(2).endsWith('*/')) {
      throw new InputError('this comment is not closed; the file may be cut short', { file, line });
    }
    const text = /^\/[*/]/.test(piece) ? ' ' : piece.replace(SPLICE, '');
    if (piece === '\n') current = undefined;
    else if (current) current.text += text;
    else if (/[^ \t\f\v]/.test(text)) {
      const place = { file, line, column: text.search(/[^ \t\f\v]/) + 1 };
      current = { text: text.slice(place.column - 1), place };
      lines.push(current);
    }
    line += piece.split('\n').length - 1;
  }
  return lines;
}
