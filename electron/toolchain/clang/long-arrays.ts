/**
 * Clang counts the elements of `table[] = {...}` in a signed `int`, and silently stops at 32,767. A
 * table of bytes in flash can be longer, so we write its length in.
 */
import { SOURCE_TOKEN } from './dialect.ts';

const LAST_COUNTED = 0x7fff;
const UNSIZED_LIST = /\[\s*\]([^;={}]*=\s*\{)([^{}]*)(?=\})/g;

export function mayHaveCutArray(ir: string): boolean {
  const isLongVariable = (line: string): boolean => line[0] === '@' && line.length > LAST_COUNTED;
  return ir.includes(`[${LAST_COUNTED} x i8]`) || ir.split('\n').some(isLongVariable);
}

export function isAboutCutArray(message: string): boolean {
  return message.includes(`[${LAST_COUNTED}]'`);
}

/** For a source whose macros have been expanded. */
export function withArrayLengths(expanded: string): string {
  return expanded.replace(UNSIZED_LIST, (whole, opening: string, list: string) => {
    if (list.length < LAST_COUNTED) return whole;
    const elements = list.replace(/^#.*/gm, '').replace(SOURCE_TOKEN, '0').split(',');
    const length = elements.filter((element) => element.trim() !== '').length;
    return length > LAST_COUNTED ? `[${length}]${opening}${list}` : whole;
  });
}
