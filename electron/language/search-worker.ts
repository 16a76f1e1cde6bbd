/** Matches a user's pattern, which may take for ever, away from the host's own thread. */
import { parentPort } from 'node:worker_threads';
import type { SearchMatch } from '../../shared/ipc/files.ts';

export interface SearchJob {
  file: string;
  text: string;
  pattern: RegExp;
  /** How many matches are still wanted. */
  room: number;
}

const CONTEXT_LENGTH = 60;

function matchesIn({ file, text, pattern, room }: SearchJob): SearchMatch[] {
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

parentPort?.on('message', (job: SearchJob) => parentPort?.postMessage(matchesIn(job)));
