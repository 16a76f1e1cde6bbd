/** What the code around an offset is in the middle of. */
import { KEYWORDS } from '../c-keywords.ts';
import { countBefore, type Token, type TokenizedSource } from './tokens.ts';

function tokenAround(tokens: readonly Token[], offset: number): Token | undefined {
  const token = tokens[countBefore(tokens, offset) - 1] as Token | undefined;
  return token && offset <= token.end ? token : undefined;
}

export function isInCommentOrText({ code, comments }: TokenizedSource, offset: number): boolean {
  const token = tokenAround(comments, offset) ?? tokenAround(code, offset);
  if (token?.kind !== 'comment' && token?.kind !== 'text') return false;
  return offset < token.end || !/^(\/\*[^]*\*\/|"[^]*"|'.*')$/.test(token.text);
}

/** The index of the bracket that the one at `closer` closes. */
function openerOf({ closers }: TokenizedSource, closer: number): number | undefined {
  let index = closer;
  while (index >= 0 && closers.get(index) !== closer) index--;
  return index < 0 ? undefined : index;
}

/**
 * For a word that starts at `offset` after `a[i].b->`, the names `['a', 'b']`. Empty if it follows
 * an expression of another shape, and nothing if it is no member at all.
 */
export function ownersBefore(source: TokenizedSource, offset: number): string[] | undefined {
  const { code } = source;
  const isAccess = (index: number): boolean => ['.', '->'].includes(code[index]?.text);
  let index = countBefore(code, offset) - 1;
  if (!isAccess(index)) return undefined;
  const owners: string[] = [];
  while (isAccess(index)) {
    index--;
    while ([']', ')'].includes(code[index]?.text)) {
      const opener = openerOf(source, index) ?? 0;
      const isDereference = code[opener + 1].text === '*' && index === opener + 3;
      index = isDereference && code[index].text === ')' ? index - 1 : opener - 1;
    }
    if (code[index]?.kind !== 'name') return [];
    owners.unshift(code[index--].text);
  }
  return owners;
}

/** The innermost call whose arguments hold `offset`, and which of them does, from 0. */
export function callAround(
  source: TokenizedSource,
  offset: number,
): { name: string; argument: number } | undefined {
  const { code } = source;
  let argument = 0;
  for (let index = countBefore(code, offset) - 1; index > 0; index--) {
    const { text } = code[index];
    if (';{}'.includes(text)) break;
    if (text === ')' || text === ']') index = openerOf(source, index) ?? 0;
    else if (text === ',') argument++;
    else if (text === '(') {
      const callee = code[index - 1];
      if (callee.kind === 'name' && !KEYWORDS.has(callee.text))
        return { name: callee.text, argument };
      argument = 0;
    }
  }
  return undefined;
}
