import { InputError, type Diagnostic } from '../../../shared/diagnostic.ts';
import type { SerialLineName, BoardView, Speed, Stimulus } from '../../../shared/emulation.ts';
import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { BenchSettings } from '../../../shared/settings/bench.ts';
import type { Emulation } from './emulation.ts';
import { Pacer } from './pacer.ts';
import type { RunResult } from './run-request.ts';

/** Real time between checks for messages. Shorter makes Stop quicker, but each check has a cost. */
const SLICE_MS = 10;
/**
 * Emulated time between readings of the real clock. Even traced firmware runs this within one
 * slice.
 */
const STEP_CYCLES = CYCLES_PER_SECOND / 500;
/** Real time between checks while the board waits for a real program to answer. */
const HELD_SLICE_MS = 1;
const VIEW_INTERVAL_MS = 1000 / 30;
/** Output and trace that the listeners have not finished with. At this much the board waits. */
export const MAX_UNCONSUMED_BYTES = 256 * 1024;

export interface RunSink {
  output(line: SerialLineName, bytes: Uint8Array): void;
  trace(text: string): void;
  view?(view: BoardView): void;
  notice(notice: Diagnostic): void;
  ended(result: RunResult): void;
}

/** What runs beside the board and deals with the real world: the LAN. */
export interface RunNetwork {
  /** The cycle that the board should not pass yet, as something real is being waited for. */
  limit(wallMs: number): number;
  /** Sends its pending output, and returns the number of bytes, which `consumed` confirms later. */
  flush(): number;
}

function checkSpeed(speed: Speed): void {
  if (speed === 'unpaced' || (speed > 0 && Number.isFinite(speed))) return;
  throw new InputError(`The speed must be a number above 0, not ${speed}.`);
}

/** Drives an `Emulation` in slices of real time, and sleeps when it is ahead. */
export class RunLoop {
  private readonly pacer: Pacer;
  private cancelSlice?: () => void;
  private paused = false;
  private ended = false;
  private unconsumed = 0;
  private nextViewMs = 0;
  /** Real time spent running, up to `countedToMs`. */
  private wallMs = 0;
  private countedToMs = performance.now();

  constructor(
    readonly emulation: Emulation,
    speed: Speed,
    private readonly sink: RunSink,
    private readonly companion?: RunNetwork,
  ) {
    checkSpeed(speed);
    this.pacer = new Pacer(speed);
    this.pacer.restart(performance.now(), emulation.cycle);
    this.schedule(0);
  }

  setPaused(paused: boolean): void {
    this.countWallTime();
    this.paused = paused;
    this.pacer.restart(performance.now(), this.emulation.cycle);
    this.publishView();
    this.schedule(0);
  }

  setSpeed(speed: Speed): void {
    this.warnOfBadInput(() => {
      checkSpeed(speed);
      this.pacer.restart(performance.now(), this.emulation.cycle, speed);
    });
  }

  reset(): void {
    this.emulation.board.processor.reset('pin');
    this.showChange();
  }

  stimulate(stimulus: Stimulus): void {
    this.warnOfBadInput(() => this.emulation.stimulate(stimulus));
    this.showChange();
  }

  arrangeBench(bench: BenchSettings): void {
    this.emulation.bench.arrange(bench);
    this.showChange();
  }

  /** The listeners are done with this much output or trace. */
  consumed(length: number): void {
    const wasFull = this.isFull;
    this.unconsumed -= length;
    if (wasFull) this.schedule(0);
  }

  stop(): void {
    if (this.ended) return;
    const { emulation } = this;
    const { cycle, diagnostics } = emulation;
    const reason = emulation.end('stopped');
    this.ended = true;
    this.cancelSlice?.();
    this.countWallTime();
    emulation.trace?.advanceTo(cycle);
    this.flush();
    this.publishView();
    const stats = {
      instructions: emulation.board.processor.instructions,
      cycles: cycle,
      emulatedSeconds: cycle / CYCLES_PER_SECOND,
      wallSeconds: this.wallMs / 1000,
    };
    this.sink.ended({ reason, diagnostics, stats, state: emulation.saveState() });
  }

  private get isFull(): boolean {
    return this.unconsumed + this.emulation.backlog >= MAX_UNCONSUMED_BYTES;
  }

  private schedule(delayMs: number): void {
    this.cancelSlice?.();
    if (this.paused || this.ended || this.isFull) return;
    if (delayMs > 0) {
      const timer = setTimeout(() => this.runSlice(), delayMs);
      this.cancelSlice = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.runSlice());
      this.cancelSlice = () => clearImmediate(immediate);
    }
  }

  private runSlice(): void {
    const { emulation, pacer } = this;
    const startMs = performance.now();
    const target = pacer.target(startMs, emulation.cycle);
    let nowMs = startMs;
    let limit: number;
    do {
      limit = Math.min(target, this.companion?.limit(nowMs) ?? Infinity);
      emulation.advanceTo(Math.min(emulation.cycle + STEP_CYCLES, limit));
      if (emulation.endReason) return this.stop();
      nowMs = performance.now();
    } while (emulation.cycle < limit && nowMs - startMs < SLICE_MS && !this.isFull);

    this.flush();
    pacer.measure(nowMs, emulation.cycle);
    if (nowMs >= this.nextViewMs) {
      this.nextViewMs = Math.max(this.nextViewMs + VIEW_INTERVAL_MS, nowMs);
      this.publishView();
    }
    if (emulation.cycle < limit) this.schedule(0);
    else this.schedule(limit < target ? HELD_SLICE_MS : SLICE_MS - (nowMs - startMs));
  }

  private flush(): void {
    const { emulation, sink } = this;
    for (const notice of emulation.takeNotices()) sink.notice(notice);
    for (const [line, bytes] of emulation.takeOutput()) {
      this.unconsumed += bytes.length;
      sink.output(line, bytes);
    }
    this.unconsumed += this.companion?.flush() ?? 0;
    const text = emulation.trace?.take();
    if (!text) return;
    this.unconsumed += text.length;
    sink.trace(text);
  }

  private publishView(): void {
    const { emulation, paused } = this;
    this.sink.view?.({
      paused,
      emulatedSeconds: emulation.cycle / CYCLES_PER_SECOND,
      speedReached: paused ? 0 : this.pacer.speedReached,
      pins: emulation.board.samplePins(),
      bench: emulation.bench.sample(),
    });
  }

  /** No slice runs during a pause, so the effect of a control has to be published here. */
  private showChange(): void {
    if (!this.paused) return;
    this.flush();
    this.publishView();
  }

  private countWallTime(): void {
    const nowMs = performance.now();
    if (!this.paused) this.wallMs += nowMs - this.countedToMs;
    this.countedToMs = nowMs;
  }

  /** A control that makes no sense is refused without ending the run. */
  private warnOfBadInput(control: () => void): void {
    try {
      control();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.sink.notice({ severity: 'warning', message: error.message });
    }
  }
}
