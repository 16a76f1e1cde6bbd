import { type TraceChunk, type TraceLevel, UNRECORDED } from '../../../shared/bench/bench-state.ts';
import type { Board } from '../board/board.ts';
import type { Unsubscribe } from '../signals/emitter.ts';

/** At 30 views a second, this keeps up with 15 kHz. More would cost the page its frame rate. */
export const EDGES_PER_TAKE = 1024;
/** A quiet pin's allowance grows to this many edges, so that a burst on a bus is recorded whole. */
export const MAX_SAVED_EDGES = 16 * EDGES_PER_TAKE;

/**
 * Records a pin's edges within an allowance. When that is spent it lets go of the pin until the
 * next `take`, so a fast PWM is seen in bursts and costs nothing in between.
 */
export class PinProbe {
  private readonly cycles: number[] = [];
  private readonly levels: TraceLevel[] = [];
  private allowance = MAX_SAVED_EDGES;
  private stopWatching?: Unsubscribe;

  constructor(
    private readonly board: Board,
    private readonly pin: number,
  ) {
    this.watch();
  }

  take(): TraceChunk {
    const cycles = Float64Array.from(this.cycles.splice(0));
    const levels = Uint8Array.from(this.levels.splice(0));
    this.allowance = Math.min(this.allowance + EDGES_PER_TAKE, MAX_SAVED_EDGES);
    this.watch();
    return { pin: this.pin, cycles, levels };
  }

  remove(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }

  /**
   * Every chunk begins with the current level, in case the window has missed the earlier chunks.
   */
  private watch(): void {
    const { board, pin } = this;
    this.stopWatching ??= board.watchPin(pin, (level, cycle) => {
      if (this.allowance-- > 0) return this.record(level, cycle);
      this.record(UNRECORDED, cycle);
      this.remove();
    });
    this.record(board.pinLevel(pin), board.processor.time.now);
  }

  private record(level: TraceLevel, cycle: number): void {
    this.cycles.push(cycle);
    this.levels.push(level);
  }
}
