import type { Diagnostic } from '../../../shared/diagnostic.ts';

/** Gives the function that finds a message's place in `source`, which has a character a byte. */
export function offsetsIn(source: string): (place: Diagnostic) => number {
  const ends = [...source.matchAll(/\r\n?|\n/g)];
  const lineStarts = [0, ...ends.map((end) => end.index + end[0].length)];
  return ({ line = 1, column = 1 }) => lineStarts[line - 1] + column - 1;
}

/** Latin-1 maps bytes to characters one for one, so string literals keep their bytes. */
export const asCharacters = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
export const asBytes = (source: string): Uint8Array => Buffer.from(source, 'latin1');
