import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { InputError } from '../../shared/diagnostic.ts';
import type { SearchQuery, SearchResult } from '../../shared/ipc/files.ts';
import { startWorker } from '../installation.ts';
import { formatSize, MAX_FILE_BYTES } from '../project/files.ts';
import type { FindJob, Found, Replaced, ReplaceJob } from './search-worker.ts';

const MAX_LISTED_MATCHES = 2000;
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
    const search = this.begin();
    const pattern = patternOf(query);
    const result: SearchResult = { matches: [], counts: [] };
    for (const file of paths) {
      const text = await read(file);
      if (!text) continue;
      const room = MAX_LISTED_MATCHES - result.matches.length;
      const { count, matches } = await this.run<Found>({ file, text, pattern, room }, search);
      result.matches.push(...matches);
      if (count > 0) result.counts.push([file, count]);
    }
    return result;
  }

  async replace(
    query: SearchQuery,
    replacement: string,
    file: string,
    text: string,
  ): Promise<Required<Replaced>> {
    const job = { file, text, pattern: patternOf(query), replacement, isRegex: query.isRegex };
    const replaced = await this.run<Replaced>({ ...job, maxLength: MAX_FILE_BYTES }, this.begin());
    if (replaced.text !== undefined) return { count: replaced.count, text: replaced.text };
    const limit = formatSize(MAX_FILE_BYTES);
    throw new InputError(`it would grow past the limit of ${limit}, and was left alone`, { file });
  }

  async dispose(): Promise<void> {
    this.latest.abort(new InputError('The IDE is closing.'));
    await this.idleWorker?.terminate();
  }

  private begin(): AbortController {
    this.latest.abort(new InputError('A later search has taken the place of this one.'));
    return (this.latest = new AbortController());
  }

  private async run<Result>(job: FindJob | ReplaceJob, search: AbortController): Promise<Result> {
    const { signal } = search;
    signal.throwIfAborted();
    const worker = this.idleWorker ?? startWorker('searchWorker');
    this.idleWorker = undefined;
    const timer = setTimeout(() => {
      search.abort(new InputError('the pattern takes too long to match here', { file: job.file }));
    }, this.timeLimitMs);
    try {
      worker.postMessage(job);
      const [result] = await once(worker, 'message', { signal });
      this.idleWorker = worker;
      return result;
    } catch (error) {
      await worker.terminate();
      throw signal.reason ?? error;
    } finally {
      clearTimeout(timer);
    }
  }
}
