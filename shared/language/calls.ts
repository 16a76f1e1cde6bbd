import { KEYWORDS } from '../c-keywords.ts';
import { compiledParts, type KnownMacros } from './conditions.ts';
import type { Declaration } from './header-reader.ts';
import { countBefore, itemsInside, type TokenizedSource } from './tokens.ts';

export interface Call {
  name: string;
  /** The name of the function that it stands in. */
  caller: string;
  /** Each one's text if it is a single word or number, else empty. */
  arguments: string[];
  line: number;
  column: number;
}

/** The calls that are certain to be compiled. */
export function readCalls(
  source: TokenizedSource,
  declarations: readonly Declaration[],
  known: KnownMacros,
): Call[] {
  const { code } = source;
  const isCompiled = compiledParts(source, known);
  const calls: Call[] = [];
  for (const { name: caller, body } of declarations) {
    if (!body) continue;
    const end = countBefore(code, body.end);
    for (let index = countBefore(code, body.start) + 1; index < end; index++) {
      const { kind, text: name, start, line, column } = code[index];
      if (kind !== 'name' || code[index + 1]?.text !== '(' || KEYWORDS.has(name)) continue;
      if (['.', '->'].includes(code[index - 1].text) || !isCompiled(start)) continue;
      const words = itemsInside(source, index + 1).map(([first, ...rest]) =>
        rest.length === 0 && code[first].kind !== 'symbol' ? code[first].text : '',
      );
      calls.push({ name, caller, arguments: words, line, column });
    }
  }
  return calls;
}
