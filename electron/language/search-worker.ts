/** Matches a user's pattern, which may take for ever, away from the host's own thread. */
import { parentPort } from 'node:worker_threads';
import type { SearchMatch } from '../../shared/ipc/files.ts';

interface Target {
  file: string;
  text: string;
  pattern: RegExp;
}

export interface FindJob extends Target {
  /** How many matches are still wanted in the list. All are counted. */
  room: number;
}

export interface ReplaceJob extends Target {
  replacement: string;
  isRegex: boolean;
  maxLength: number;
}

export interface Found {
  count: number;
  matches: SearchMatch[];
}

export interface Replaced {
  count: number;
  /** Absent if it would be longer than `maxLength`. */
  text?: string;
}

const CONTEXT_LENGTH = 60;

function* matchesIn({ text, pattern }: Target): Generator<{
  match: RegExpExecArray;
  line: number;
  offset: number;
}> {
  // Lines and their ends take turns.
  const parts = text.split(/(\r\n?|\n)/);
  for (let index = 0, start = 0; index < parts.length; start += parts[index++].length) {
    if (index % 2 === 1) continue;
    for (const match of parts[index].matchAll(pattern)) {
      if (match[0] !== '') yield { match, line: index / 2 + 1, offset: start + match.index };
    }
  }
}

function find(job: FindJob): Found {
  const matches: SearchMatch[] = [];
  let count = 0;
  for (const { match, line } of matchesIn(job)) {
    if (count++ >= job.room) continue;
    const { index, input } = match;
    const end = index + match[0].length;
    matches.push({
      file: job.file,
      line,
      column: index + 1,
      before: input.slice(Math.max(index - CONTEXT_LENGTH, 0), index).trimStart(),
      text: match[0],
      after: input.slice(end, end + 2 * CONTEXT_LENGTH),
    });
  }
  return { count, matches };
}

/** `$1` is what the first group has captured, `$&` the whole match, and `$$` a dollar sign. */
function expand(template: string, match: RegExpExecArray): string {
  return template.replace(/\$([$&1-9])/g, (whole, which: string) => {
    if (which === '$') return which;
    const group = which === '&' ? 0 : Number(which);
    return group < match.length ? (match[group] ?? '') : whole;
  });
}

function replace(job: ReplaceJob): Replaced {
  const { text, replacement, isRegex, maxLength } = job;
  let [result, copied, count] = ['', 0, 0];
  for (const { match, offset } of matchesIn(job)) {
    result += text.slice(copied, offset) + (isRegex ? expand(replacement, match) : replacement);
    copied = offset + match[0].length;
    count++;
    if (result.length > maxLength) return { count };
  }
  return { count, text: result + text.slice(copied) };
}

parentPort?.on('message', (job: FindJob | ReplaceJob) =>
  parentPort?.postMessage('room' in job ? find(job) : replace(job)),
);
