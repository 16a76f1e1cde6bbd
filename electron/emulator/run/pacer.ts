import type { Speed } from '../../../shared/emulation.ts';
import { CYCLES_PER_MS } from '../time.ts';

/** After a delay the emulator catches up by at most this much, or the user would see it race. */
const MAX_CATCH_UP_MS = 250;
/** Long enough for the figure to read steadily, short enough to follow a change of speed. */
const METER_WINDOW_MS = 500;

/** Ties emulated time to real time, which the caller supplies, and measures the speed reached. */
export class Pacer {
  speedReached = 0;
  private anchor = { wallMs: 0, cycle: 0 };
  private meter = { wallMs: 0, cycle: 0, isFirst: true };

  constructor(private speed: Speed) {}

  /** At the start, after a pause, and for another speed. */
  restart(wallMs: number, cycle: number, speed = this.speed): void {
    this.speed = speed;
    this.anchor = { wallMs, cycle };
    this.meter = { wallMs, cycle, isFirst: true };
  }

  /** The cycle that the emulator, now at `cycle`, should have reached. */
  target(wallMs: number, cycle: number): number {
    if (this.speed === 'unpaced') return Infinity;
    const rate = this.speed * CYCLES_PER_MS;
    const due = this.anchor.cycle + (wallMs - this.anchor.wallMs) * rate;
    const limit = cycle + MAX_CATCH_UP_MS * rate;
    if (due > limit) this.anchor = { wallMs, cycle: limit };
    return Math.floor(Math.min(due, limit));
  }

  measure(wallMs: number, cycle: number): void {
    const elapsedMs = wallMs - this.meter.wallMs;
    const isFull = elapsedMs >= METER_WINDOW_MS;
    if (elapsedMs <= 0 || !(isFull || this.meter.isFirst)) return;
    this.speedReached = (cycle - this.meter.cycle) / CYCLES_PER_MS / elapsedMs;
    if (isFull) this.meter = { wallMs, cycle, isFirst: false };
  }
}
