import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../../shared/diagnostic.ts';
import type { SearchMatch, SearchQuery, SearchResult } from '../../shared/ipc/files.ts';
import { startWorker } from '../installation.ts';
import type { SearchJob } from './search-worker.ts';

const MAX_MATCHES = 2000;
/** For one file. A pattern such as `(a+)+b` would otherwise take a core for good. */
const TIME_LIMIT_MS = 10_000;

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

/** Runs one search at a time. The next one ends it, even in the middle of a match. */
export class Searcher {
  private idleWorker?: Worker;
  private latest = new AbortController();

  constructor(private readonly timeLimitMs = TIME_LIMIT_MS) {}

  /** Matches lie within one line. `read` gives nothing for a file that is no text. */
  async search(
    query: SearchQuery,
    paths: readonly string[],
    read: (path: string) => Promise<string | undefined>,
  ): Promise<SearchResult> {
    this.latest.abort(new InputError('A later search has taken the place of this one.'));
    const search = (this.latest = new AbortController());
    const pattern = patternOf(query);
    const matches: SearchMatch[] = [];
    for (const file of paths) {
      const text = await read(file);
      const room = MAX_MATCHES + 1 - matches.length;
      if (text) matches.push(...(await this.match({ file, text, pattern, room }, search)));
      if (matches.length > MAX_MATCHES) break;
    }
    return { matches: matches.slice(0, MAX_MATCHES), isComplete: matches.length <= MAX_MATCHES };
  }

  async dispose(): Promise<void> {
    this.latest.abort(new InputError('The IDE is closing.'));
    await this.idleWorker?.terminate();
  }

  private async match(job: SearchJob, search: AbortController): Promise<SearchMatch[]> {
    const { signal } = search;
    signal.throwIfAborted();
    const worker = this.idleWorker ?? startWorker('searchWorker');
    this.idleWorker = undefined;
    const timer = setTimeout(() => {
      search.abort(new InputError('the pattern takes too long to match here', { file: job.file }));
    }, this.timeLimitMs);
    try {
      worker.postMessage(job);
      const [matches] = await once(worker, 'message', { signal });
      this.idleWorker = worker;
      return matches;
    } catch (error) {
      await worker.terminate();
      throw signal.reason ?? error;
    } finally {
      clearTimeout(timer);
    }
  }
}
