import type { Worker } from 'node:worker_threads';
import { InputError } from '../../../shared/diagnostic.ts';
import {
  MAX_PENDING_INPUT_BYTES,
  type SerialLineName,
  type Speed,
  type Stimulus,
} from '../../../shared/emulation.ts';
import type { LanSettings } from '../../../shared/network/lan-settings.ts';
import type { BenchSettings } from '../../../shared/settings/bench.ts';
import { startWorker } from '../../installation.ts';
import type { RunListeners, RunRequest, RunResult } from '../run/run-request.ts';
import type { FromWorker, ToWorker } from './worker-protocol.ts';

/** A healthy worker answers within a slice. One that is silent this long is taken to be stuck. */
const STOP_TIMEOUT_MS = 10_000;

interface PendingWrite {
  line: SerialLineName;
  length: number;
  done(): void;
}

interface ActiveRun {
  listeners: RunListeners;
  writes: PendingWrite[];
  resolve(result: RunResult): void;
  reject(error: unknown): void;
}

/**
 * Runs firmware in a worker thread, one run at a time. The worker is kept between runs, warm, and
 * does not keep the process alive while it has none. Without a run, the controls do nothing.
 */
export class EmulatorClient {
  private worker?: Worker;
  private active?: ActiveRun;
  private settled: Promise<unknown> = Promise.resolve();

  constructor(private readonly createWorker = (): Worker => startWorker('emulatorWorker')) {}

  get isRunning(): boolean {
    return this.active !== undefined;
  }

  /** Starts the worker ahead of the first run, as while a build is under way. */
  warmUp(): void {
    this.ensureWorker();
  }

  /** Settles when the run ends. A request that cannot be run rejects with an `InputError`. */
  run({ image, ...request }: RunRequest, listeners: RunListeners = {}): Promise<RunResult> {
    if (this.active) return Promise.reject(new Error('The emulator is already running.'));
    const result = new Promise<RunResult>((resolve, reject) => {
      this.active = { listeners, writes: [], resolve, reject };
    });
    this.settled = result.catch(() => undefined);
    this.ensureWorker().ref();
    this.send({
      type: 'run',
      request: { ...request, imageWords: image.words },
      wantsTrace: listeners.onTrace !== undefined,
      wantsCapture: listeners.onCapture !== undefined,
      wantsViews: listeners.onView !== undefined,
    });
    return result;
  }

  pause(): void {
    this.send({ type: 'pause' });
  }

  resume(): void {
    this.send({ type: 'resume' });
  }

  /** As the reset button: flash and emulated time carry on. */
  reset(): void {
    this.send({ type: 'reset' });
  }

  setSpeed(speed: Speed): void {
    this.send({ type: 'speed', speed });
  }

  stimulate(stimulus: Stimulus): void {
    this.send({ type: 'stimulus', stimulus });
  }

  arrangeBench(bench: BenchSettings): void {
    this.send({ type: 'bench', bench });
  }

  changeNetwork(changes: Partial<LanSettings>): void {
    this.send({ type: 'network', changes });
  }

  /** Resolves when the board has taken the bytes or the run has ended: await it to keep pace. */
  async write(line: SerialLineName, bytes: Uint8Array): Promise<void> {
    const writes = this.active?.writes;
    if (!writes || bytes.length === 0) return;
    const pending = writes.reduce((sum, each) => sum + (each.line === line ? each.length : 0), 0);
    if (pending + bytes.length > MAX_PENDING_INPUT_BYTES) {
      throw new InputError(
        `At most ${MAX_PENDING_INPUT_BYTES} bytes can wait for the firmware to receive them.`,
      );
    }
    // The copy leaves behind the rest of a pooled Buffer.
    this.send({ type: 'input', line, bytes: new Uint8Array(bytes) });
    await new Promise<void>((done) => writes.push({ line, length: bytes.length, done }));
  }

  /** Resolves once the run has ended, so that the next can start. */
  async stop(): Promise<void> {
    if (!this.active) return;
    this.send({ type: 'stop' });
    const timer = setTimeout(() => this.crash('it does not answer'), STOP_TIMEOUT_MS);
    await this.settled;
    clearTimeout(timer);
  }

  async dispose(): Promise<void> {
    await this.stop();
    await this.dropWorker();
  }

  private send(message: ToWorker): void {
    if (this.active) this.worker?.postMessage(message);
  }

  private ensureWorker(): Worker {
    if (this.worker) return this.worker;
    const worker = this.createWorker();
    const whileCurrent =
      <T>(handle: (value: T) => void) =>
      (value: T): void => {
        if (this.worker === worker) handle(value);
      };
    worker.on(
      'message',
      whileCurrent((message: FromWorker) => this.receive(message)),
    );
    worker.on(
      'error',
      whileCurrent((error: Error) => this.crash(error.message)),
    );
    worker.on(
      'exit',
      whileCurrent((code: number) => this.crash(`its thread ended with code ${code}`)),
    );
    worker.unref();
    return (this.worker = worker);
  }

  private async dropWorker(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private receive(message: FromWorker): void {
    const run = this.active;
    if (!run) return;
    const { listeners, writes } = run;
    switch (message.type) {
      case 'started':
        return listeners.onStart?.();
      case 'output':
        return this.consume(run, message.bytes.length, () =>
          listeners.onOutput?.(message.line, message.bytes),
        );
      case 'trace':
        return this.consume(run, message.text.length, () => listeners.onTrace?.(message.text));
      case 'view':
        return listeners.onView?.(message.view);
      case 'network':
        return listeners.onNetwork?.(message.status);
      case 'mail':
        return listeners.onMail?.(message.mail);
      case 'capture':
        return this.consume(run, message.records.length, () =>
          listeners.onCapture?.(message.records),
        );
      case 'notice':
        return listeners.onNotice?.(message.notice);
      case 'input-taken': {
        const oldest = writes.findIndex(({ line }) => line === message.line);
        return writes.splice(oldest, 1)[0].done();
      }
      case 'refused':
        return this.endRun()?.reject(new InputError(message.message, message.place));
      case 'ended':
        return this.endRun()?.resolve(message.result);
    }
  }

  /** A listener that fails, as on a full disk, ends the run with its error. */
  private consume(run: ActiveRun, length: number, listen: () => unknown): void {
    new Promise((resolve) => resolve(listen())).then(
      () => {
        if (this.active === run) this.send({ type: 'consumed', length });
      },
      (error: unknown) => {
        if (this.active !== run) return;
        void this.dropWorker();
        this.endRun()?.reject(error);
      },
    );
  }

  private crash(cause: string): void {
    void this.dropWorker();
    this.endRun()?.resolve({
      reason: 'crash',
      diagnostics: [{ severity: 'error', message: `The emulator failed: ${cause}` }],
      stats: { instructions: 0, cycles: 0, emulatedSeconds: 0, wallSeconds: 0 },
    });
  }

  private endRun(): ActiveRun | undefined {
    const run = this.active;
    this.active = undefined;
    this.worker?.unref();
    run?.writes.forEach((write) => write.done());
    return run;
  }
}
