/**
 * To C30, a decimal constant that fits an `unsigned long` but no `long` was an `unsigned long`. Since
 * C99 it is a `long long`, which changes comparisons, `sizeof` and what `printf` is given.
 */
import { SOURCE_TOKEN } from './dialect.ts';

/** A number is one token with its fraction and exponent. */
const TOKEN = new RegExp(String.raw`\.?\d(?:[eEpP][-+]|[\w.])*|${SOURCE_TOKEN.source}`, 'g');
const TEN_DIGITS = /\b[2-4]\d{9}[lL]?\b/;

function isLarge(token: string): boolean {
  const value = Number(/^([1-9]\d{9})[lL]?$/.exec(token)?.[1]);
  return value >= 2 ** 31 && value < 2 ** 32;
}

/** Where such constants end. */
export function findLargeConstants(source: string): number[] {
  if (!TEN_DIGITS.test(source)) return [];
  return [...source.matchAll(TOKEN)]
    .filter(([token]) => isLarge(token))
    .map(({ 0: token, index }) => index + token.length);
}

/** For a source whose macros have been expanded, so that no constant is still to be quoted or pasted. */
export function withUnsignedConstants(expanded: string): string {
  const cuts = [0, ...findLargeConstants(expanded)];
  return cuts.map((start, index) => expanded.slice(start, cuts[index + 1])).join('U');
}
