import type { Worker } from 'node:worker_threads';
import { InputError } from '../../shared/diagnostic.ts';
import type { CheckReport, UnbuiltCode } from '../../shared/ipc/language.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { STACK_MB } from '../builder/builder.ts';
import { startWorker } from '../installation.ts';
import type { CheckRequest } from './check-file.ts';
import type { LanguageJob, LanguageReply } from './language-worker.ts';

const TIME_LIMIT_MS = 120_000;
const MEMORY_LIMIT_BYTES = 2 ** 30;
const WATCH_INTERVAL_MS = 200;
/** A loaded Clang takes much memory, and loading it again takes a second or two. */
const IDLE_MS = 5 * 60_000;

const startLanguageWorker = (): Worker =>
  startWorker('languageWorker', { resourceLimits: { stackSizeMb: STACK_MB } });

/** Runs one job at a time in a worker, which starts when it is needed and after a crash. */
export class LanguageClient {
  private worker?: Worker;
  private readonly enqueue = createTaskQueue();
  private latestCheck?: CheckRequest;
  private idleTimer?: NodeJS.Timeout;
  private isDisposed = false;

  constructor(private readonly start = startLanguageWorker) {}

  /** A check that is still waiting when another comes gives nothing. */
  check(request: CheckRequest): Promise<CheckReport | undefined> {
    this.latestCheck = request;
    return this.enqueue(async () =>
      this.latestCheck === request ? this.run({ kind: 'check', request }) : undefined,
    );
  }

  findUnbuiltCode(request: CheckRequest): Promise<UnbuiltCode> {
    return this.enqueue(() => this.run({ kind: 'unbuilt', request }));
  }

  format(text: string, style?: string): Promise<string> {
    return this.enqueue(() => this.run({ kind: 'format', text, style }));
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    await this.stop();
  }

  private async stop(): Promise<void> {
    clearTimeout(this.idleTimer);
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private ensureWorker(): Worker {
    if (this.worker) return this.worker;
    const worker = this.start();
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return (this.worker = worker.on('error', forget).on('exit', forget));
  }

  private run<Result>(job: LanguageJob): Promise<Result> {
    if (this.isDisposed) return Promise.reject(new InputError('The IDE is closing.'));
    clearTimeout(this.idleTimer);
    const worker = this.ensureWorker();
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        clearInterval(watch);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
      };
      const fail = (reason: string): void => {
        finish();
        void this.stop();
        reject(new InputError(`The code checker stopped and will be restarted: ${reason}.`));
      };
      const onError = (error: Error): void => fail(error.message);
      const onExit = (code: number): void => fail(`its thread ended with code ${code}`);
      const onMessage = ({ result, refusal }: LanguageReply): void => {
        finish();
        this.idleTimer = setTimeout(() => void this.stop(), IDLE_MS).unref();
        if (!refusal) return resolve(result as Result);
        const { message, file } = refusal;
        reject(new InputError(message, file === undefined ? undefined : { file }));
      };
      // Half-typed code may hold a macro that expands without end.
      const deadline = performance.now() + TIME_LIMIT_MS;
      const ceilingBytes = process.memoryUsage.rss() + MEMORY_LIMIT_BYTES;
      const watch = setInterval(() => {
        if (performance.now() > deadline) fail('this file takes too long');
        else if (process.memoryUsage.rss() > ceilingBytes) fail('this file takes too much memory');
      }, WATCH_INTERVAL_MS);
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(job);
    });
  }
}
