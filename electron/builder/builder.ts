import type { Worker } from 'node:worker_threads';
import type { BuildFailure, BuildProgress } from '../../shared/build.ts';
import { createTaskQueue } from '../../shared/task-queue.ts';
import { startWorker } from '../installation.ts';
import type {
  BuildRequest,
  BuildResult,
  FromBuildWorker,
  ToBuildWorker,
} from './build-messages.ts';

export type { BuildRequest, BuildResult, BuiltFirmware } from './build-messages.ts';

export interface BuildOptions {
  onProgress?: (progress: BuildProgress) => void;
  signal?: AbortSignal;
}

export interface BuildLimits {
  /** The limit applies to each file and to the link, so a large project gets more time in total. */
  stepTimeMs: number;
  memoryMb: number;
}

const DEFAULT_LIMITS: BuildLimits = { stepTimeMs: 120_000, memoryMb: 2048 };
const MEMORY_CHECK_INTERVAL_MS = 100;
/** Clang recurses on the worker's own stack, once for each level of a long `else if` chain. */
export const STACK_MB = 64;

/** Builds projects, one at a time, in a worker that keeps Clang loaded between builds. */
export class Builder {
  private readonly limits: BuildLimits;
  private worker?: Worker;
  private readonly enqueue = createTaskQueue();
  private cancellation = new AbortController();

  constructor(limits: Partial<BuildLimits> = {}) {
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** Never rejects: bad input, a limit and a crash all give `failed` with a diagnostic. */
  build(request: BuildRequest, { onProgress, signal }: BuildOptions = {}): Promise<BuildResult> {
    const cancelled = AbortSignal.any([this.cancellation.signal, ...(signal ? [signal] : [])]);
    return this.enqueue(() => this.run(request, cancelled, onProgress));
  }

  /** Ends the running build and those that wait, with the status `cancelled`. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
  }

  /** Loads Clang ahead of the first build. */
  warmUp(): void {
    this.ensureWorker().postMessage({ kind: 'warm-up' } satisfies ToBuildWorker);
  }

  async dispose(): Promise<void> {
    this.cancel();
    await this.enqueue(() => this.stopWorker());
  }

  private ensureWorker(): Worker {
    if (this.worker) return this.worker;
    const worker = startWorker('buildWorker', {
      resourceLimits: { maxOldGenerationSizeMb: this.limits.memoryMb, stackSizeMb: STACK_MB },
    });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    worker.on('error', forget).on('exit', forget).unref();
    return (this.worker = worker);
  }

  private async stopWorker(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private run(
    request: BuildRequest,
    signal: AbortSignal,
    onProgress: BuildOptions['onProgress'],
  ): Promise<BuildResult> {
    const startedAt = performance.now();
    let file: string | undefined;
    const failure = (status: BuildFailure['status'], message?: string): BuildFailure => ({
      status,
      diagnostics: message ? [{ severity: 'error', file, message }] : [],
      compiledFiles: [],
      durationMs: performance.now() - startedAt,
    });
    if (signal.aborted) return Promise.resolve(failure('cancelled'));

    const { stepTimeMs, memoryMb } = this.limits;
    const worker = this.ensureWorker();
    return new Promise((resolve) => {
      const finish = (result: BuildResult): void => {
        clearTimeout(deadline);
        clearInterval(memoryWatch);
        signal.removeEventListener('abort', onAbort);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
        resolve(result);
      };
      // Clang cannot be interrupted, so the worker goes and the next build starts another.
      const abandon = (result: BuildFailure): void => {
        finish(result);
        void this.stopWorker();
      };
      const overLimit = (limit: string): void =>
        abandon(
          failure(
            'failed',
            `the build was stopped: this step needed more than ${limit}. ` +
              'Look for a macro or an #include that expands without end, or split the file',
          ),
        );
      const crashed = (reason: string): void =>
        abandon(failure('failed', `the compiler crashed and will be restarted: ${reason}`));
      const outOfMemory = (): void => overLimit(`${memoryMb} MB of memory`);

      const onAbort = (): void => abandon(failure('cancelled'));
      const onExit = (code: number): void => crashed(`exit code ${code}`);
      const onError = (error: NodeJS.ErrnoException): void =>
        error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : crashed(error.message);
      const onMessage = (message: FromBuildWorker): void => {
        if (message.kind === 'result') return finish(message.result);
        file = message.progress.file;
        deadline.refresh();
        onProgress?.(message.progress);
      };

      const deadline = setTimeout(() => overLimit(`${stepTimeMs / 1000} s`), stepTimeMs);
      // A worker's resource limits leave out WebAssembly memory, which is where Clang lives.
      const ceilingBytes = process.memoryUsage.rss() + memoryMb * 2 ** 20;
      const memoryWatch = setInterval(() => {
        if (process.memoryUsage.rss() > ceilingBytes) outOfMemory();
      }, MEMORY_CHECK_INTERVAL_MS);

      signal.addEventListener('abort', onAbort);
      worker.on('message', onMessage).on('error', onError).on('exit', onExit);
      worker.postMessage({ kind: 'build', request } satisfies ToBuildWorker);
    });
  }
}
