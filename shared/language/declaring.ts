/** Where the user is making a name up, no existing name is a useful suggestion. */
import { KEYWORDS } from '../c-keywords.ts';
import type { Scope } from './symbol-index.ts';
import { countBefore, type Token, type TokenizedSource } from './tokens.ts';

/** What a directive holds before a name that it defines, or before words that are no names. */
const NAMING_DIRECTIVE =
  /^#\s*((define|ifndef)\s+|define\s+\w+\([^)]*|(error|warning|pragma)\s[^]*)$/;
const TYPE_KEYWORD = /^(char|double|float|int|long|short|void)$/;
const QUALIFIER = /^(\*|const|volatile|restrict)$/;
const TAG_KEYWORD = /^(struct|union|enum)$/;

/** The bracket that is open at this index, and where the statement or parameter there begins. */
function surroundings(
  { code, closers }: TokenizedSource,
  index: number,
): { opener: number; first: number } {
  const opener = code.findLastIndex(
    ({ text }, at) => at < index && '{(['.includes(text) && (closers.get(at) ?? index) >= index,
  );
  let first = opener + 1;
  for (let at = first; at < index; at = (closers.get(at) ?? at) + 1) {
    const isBlock = code[at].text === '{' && code[at - 1]?.text === ')';
    if (isBlock || code[at].text === ';') first = (closers.get(at) ?? at) + 1;
  }
  return { opener, first };
}

/** The keyword whose members the brace at `opener` holds, if it holds members. */
function tagKeywordOf(code: Token[], opener: number): string | undefined {
  if (code[opener]?.text !== '{') return undefined;
  return [code[opener - 1]?.text, code[opener - 2]?.text].find((text) => TAG_KEYWORD.test(text));
}

/** Whether the name that begins at `offset` is one that the code declares there. */
export function isNameBeingDeclared(
  source: TokenizedSource,
  offset: number,
  scope: Pick<Scope, 'meaning'>,
): boolean {
  const { code, closers, directives, text } = source;
  const directive = directives.findLast(({ start }) => start < offset);
  if (directive && offset <= directive.end) {
    return NAMING_DIRECTIVE.test(text.slice(directive.start, offset));
  }

  function endsType(at: number): boolean {
    const token = code[at] as Token | undefined;
    if (!token) return false;
    if (QUALIFIER.test(token.text)) return endsType(at - 1);
    if (token.text === '}') {
      return [...closers].some(([opener, closer]) => closer === at && tagKeywordOf(code, opener));
    }
    if (token.kind !== 'name' || KEYWORDS.has(token.text)) return TYPE_KEYWORD.test(token.text);
    return TAG_KEYWORD.test(code[at - 1]?.text) || scope.meaning(token.text)?.kind === 'type';
  }

  const index = countBefore(code, offset);
  const previous = code[index - 1]?.text;
  if (previous === 'goto' || previous === 'enum' || endsType(index - 1)) return true;
  if (previous !== ',' && previous !== '{') return false;
  const { opener, first } = surroundings(source, index);
  if (tagKeywordOf(code, opener) === 'enum') return true;
  // A further name in `int low, high`. In a list of parameters, a type comes next.
  if (previous === '{' || (opener >= 0 && code[opener].text !== '{')) return false;
  for (let at = first; at < index && code[at].kind === 'name'; at++) if (endsType(at)) return true;
  return false;
}
