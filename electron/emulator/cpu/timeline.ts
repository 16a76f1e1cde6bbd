import type { Alarm, Clock } from '../peripheral-host.ts';
import { Cell, cellsOf, createMemory } from './shared-memory.ts';

/** Keeps `budget` within its cell. */
const MAX_BURST_CYCLES = 1 << 28;

class ScheduledAlarm implements Alarm {
  pending = false;
  cycle = 0;

  constructor(
    private readonly clock: AlarmClock,
    readonly callback: () => void,
  ) {}

  at(cycle: number): void {
    this.cancel();
    this.cycle = Math.max(cycle, this.clock.now);
    this.pending = true;
    this.clock.add(this);
  }

  after(cycles: number): void {
    this.at(this.clock.now + cycles);
  }

  cancel(): void {
    if (this.pending) this.clock.remove(this);
    this.pending = false;
  }
}

class AlarmClock implements Clock {
  /** Latest first, so that the next to fire comes off the end. Ties fire in the order set. */
  private readonly queue: ScheduledAlarm[] = [];
  /** How far this clock is behind the timeline, because it has been stopped. */
  private lag = 0;
  private stoppedAt: number | undefined;

  constructor(private readonly timeline: Timeline) {}

  get now(): number {
    return this.stoppedAt ?? this.timeline.now - this.lag;
  }

  /** When the next alarm is due, on the timeline. */
  get due(): number {
    const { queue } = this;
    if (queue.length === 0 || this.stoppedAt !== undefined) return Infinity;
    return queue[queue.length - 1].cycle + this.lag;
  }

  createAlarm(callback: () => void): Alarm {
    return new ScheduledAlarm(this, callback);
  }

  setRunning(running: boolean): void {
    const { now } = this;
    this.lag = this.timeline.now - now;
    this.stoppedAt = running ? undefined : now;
  }

  add(alarm: ScheduledAlarm): void {
    const { queue } = this;
    let index = queue.length;
    for (; index > 0 && queue[index - 1].cycle <= alarm.cycle; index--) {
      queue[index] = queue[index - 1];
    }
    queue[index] = alarm;
    this.timeline.endBurstBy(alarm.cycle + this.lag);
  }

  remove(alarm: ScheduledAlarm): void {
    const { queue } = this;
    for (let index = queue.lastIndexOf(alarm) + 1; index < queue.length; index++) {
      queue[index - 1] = queue[index];
    }
    queue.pop();
  }

  fireNext(): void {
    const alarm = this.queue[this.queue.length - 1];
    alarm.cancel();
    alarm.callback();
  }
}

/**
 * Emulated time. The processor runs in bursts: each is given a `budget` of cycles that lasts until
 * the next alarm, and counting it down is all the timekeeping that an instruction does. Whatever
 * needs attention sooner cuts the budget short.
 */
export class Timeline {
  readonly time = new AlarmClock(this);
  readonly systemClock = new AlarmClock(this);
  /** The time at which the budget will be zero. */
  private burstEnd = 0;
  /** The time of the alarm that is firing, or -1. */
  private firingAt = -1;
  private readonly budgetCell: Int32Array;

  constructor(private readonly cells = cellsOf(createMemory())) {
    this.budgetCell = cells.subarray(Cell.budget);
  }

  /** Cycles left in the burst. The last instruction may take it below zero. */
  get budget(): number {
    return this.budgetCell[0];
  }

  set budget(cycles: number) {
    this.budgetCell[0] = cycles;
  }

  get now(): number {
    return this.firingAt < 0 ? this.burstEnd - this.budget : this.firingAt;
  }

  /** Gives a budget that lasts until `limit` or the next alarm, both of which lie ahead. */
  beginBurst(limit: number): void {
    const { now } = this;
    const end = Math.min(limit, this.time.due, this.systemClock.due);
    this.budget = Math.min(Math.ceil(end - now), MAX_BURST_CYCLES);
    this.burstEnd = now + this.budget;
  }

  /** Makes the current instruction the burst's last. */
  endBurst(): void {
    this.cutBudget(this.budget);
  }

  endBurstBy(cycle: number): void {
    const excess = Math.min(this.burstEnd - Math.ceil(cycle), this.budget);
    if (excess > 0) this.cutBudget(excess);
  }

  fireDueAlarms(): void {
    if (this.firingAt >= 0) return;
    const { time, systemClock, now } = this;
    for (;;) {
      const clock = systemClock.due < time.due ? systemClock : time;
      const { due } = clock;
      if (due > now) break;
      this.firingAt = due;
      clock.fireNext();
    }
    this.firingAt = -1;
  }

  private cutBudget(cycles: number): void {
    this.burstEnd -= cycles;
    this.budget -= cycles;
    // A predicted status tells the time from the budget, so it no longer holds.
    this.cells[Cell.predictedAddress] = 0;
  }
}
