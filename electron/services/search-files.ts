import { runInNewContext } from 'node:vm';
import { InputError } from '../../shared/diagnostic.ts';
import type { SearchMatch, SearchQuery, SearchResult } from '../../shared/ipc/files.ts';
import { errorCode } from '../project/files.ts';

const MAX_MATCHES = 2000;
/** For one file. A pattern such as `(a+)+b` would otherwise hold the host up for good. */
const TIME_LIMIT_MS = 3000;
const CONTEXT_LENGTH = 60;

function patternOf({ text, isRegex, isCaseSensitive, isWholeWord }: SearchQuery): RegExp {
  const source = isRegex ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const flags = isCaseSensitive ? 'g' : 'gi';
  try {
    const pattern = new RegExp(source, flags);
    return isWholeWord ? new RegExp(`(?<!\\w)(?:${source})(?!\\w)`, flags) : pattern;
  } catch (error) {
    throw new InputError((error as Error).message);
  }
}

function matchesIn(file: string, text: string, pattern: RegExp, room: number): SearchMatch[] {
  const matches: SearchMatch[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    for (const match of line.matchAll(pattern)) {
      const [found, ...groups] = match;
      const at = match.index;
      if (found === '') continue;
      if (matches.length === room) return matches;
      const end = at + found.length;
      matches.push({
        file,
        line: index + 1,
        column: at + 1,
        before: line.slice(Math.max(at - CONTEXT_LENGTH, 0), at).trimStart(),
        text: found,
        after: line.slice(end, end + 2 * CONTEXT_LENGTH),
        groups: groups.map((group) => group ?? ''),
      });
    }
  }
  return matches;
}

/** Matches lie within one line. `read` gives nothing for a file that is no text. */
export async function searchFiles(
  query: SearchQuery,
  paths: readonly string[],
  read: (path: string) => Promise<string | undefined>,
): Promise<SearchResult> {
  const pattern = patternOf(query);
  const matches: SearchMatch[] = [];
  const sandbox: { search?(): SearchMatch[] } = {};
  for (const file of paths) {
    const text = (await read(file)) ?? '';
    sandbox.search = () => matchesIn(file, text, pattern, MAX_MATCHES + 1 - matches.length);
    try {
      matches.push(...runInNewContext('search()', sandbox, { timeout: TIME_LIMIT_MS }));
    } catch (error) {
      if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new InputError('the pattern takes too long to match here', { file });
    }
    if (matches.length > MAX_MATCHES) break;
  }
  return { matches: matches.slice(0, MAX_MATCHES), isComplete: matches.length <= MAX_MATCHES };
}
