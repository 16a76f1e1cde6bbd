import type { SourcePlace } from '../../shared/diagnostic.ts';

/** Gives the places of rising offsets in one pass over the text. */
export function placeFinder(text: string, file: string): (offset: number) => SourcePlace {
  const lineEnds = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  let lineEnd = lineEnds.exec(text);
  return (offset) => {
    for (; lineEnd && lineEnd.index < offset; lineEnd = lineEnds.exec(text)) {
      line++;
      lineStart = lineEnd.index + lineEnd[0].length;
    }
    return { file, line, column: offset - lineStart + 1 };
  };
}
