/** Clocks derived from other clocks and from edges. `now` counts their own ticks. */
import type { Alarm, Clock } from '../peripheral-host.ts';

class DividedAlarm implements Alarm {
  pending = false;
  private tick = 0;
  private readonly onSources = new Map<Clock, Alarm>();
  private onSource?: Alarm;

  constructor(
    private readonly clock: DividedClock,
    private readonly callback: () => void,
  ) {}

  at(tick: number): void {
    this.tick = tick;
    this.pending = true;
    this.onSource?.at(this.clock.sourceTimeOf(tick));
  }

  after(ticks: number): void {
    this.at(this.clock.now + ticks);
  }

  cancel(): void {
    this.pending = false;
    this.onSource?.cancel();
  }

  moveTo(source: Clock | undefined): void {
    this.onSource?.cancel();
    this.onSource = source && this.alarmOn(source);
    if (this.pending) this.at(this.tick);
  }

  private alarmOn(source: Clock): Alarm {
    let alarm = this.onSources.get(source);
    if (!alarm) {
      alarm = source.createAlarm(() => {
        this.pending = false;
        this.callback();
      });
      this.onSources.set(source, alarm);
    }
    return alarm;
  }
}

/** A multiplexer, a gate and a prescaler in one. Its alarms outlive a change of source. */
export class DividedClock implements Clock {
  protected source?: Clock;
  protected ticksAtOrigin = 0;
  protected origin = 0;
  private divisor = 1;
  private readonly alarms: DividedAlarm[] = [];

  get now(): number {
    if (!this.source) return this.ticksAtOrigin;
    return this.ticksAtOrigin + Math.floor((this.source.now - this.origin) / this.divisor);
  }

  /** With no source the clock stands still. `divisor` may have a fraction. */
  setSource(source: Clock | undefined, divisor = 1): void {
    if (source !== this.source || divisor !== this.divisor) this.restart(source, divisor);
  }

  /** Forgets the part of a tick that has gone by. */
  clearPrescaler(): void {
    this.restart(this.source, this.divisor);
  }

  createAlarm(callback: () => void): Alarm {
    const alarm = new DividedAlarm(this, callback);
    alarm.moveTo(this.source);
    this.alarms.push(alarm);
    return alarm;
  }

  sourceTimeOf(tick: number): number {
    return this.origin + Math.ceil(Math.max(0, tick - this.ticksAtOrigin) * this.divisor);
  }

  private restart(source: Clock | undefined, divisor: number): void {
    this.ticksAtOrigin = this.now;
    this.source = source;
    this.divisor = divisor;
    this.origin = source?.now ?? 0;
    for (const alarm of this.alarms) alarm.moveTo(source);
  }
}

/**
 * A module's own clock, which is never divided. It is a separate class for speed: every register
 * access reads `now`, and V8 can inline this getter but not the general, recursive one.
 */
export class GatedClock extends DividedClock {
  override get now(): number {
    return this.ticksAtOrigin + (this.source ? Math.floor(this.source.now - this.origin) : 0);
  }

  override setSource(source: Clock | undefined): void {
    super.setSource(source);
  }
}

class EdgeAlarm implements Alarm {
  tick = Infinity;

  constructor(
    private readonly clock: Clock,
    readonly callback: () => void,
  ) {}

  get pending(): boolean {
    return this.tick !== Infinity;
  }

  at(tick: number): void {
    this.tick = tick;
  }

  after(ticks: number): void {
    this.at(this.clock.now + ticks);
  }

  cancel(): void {
    this.tick = Infinity;
  }
}

/** Ticks when it is told to: the clock of a timer that counts pulses on a pin. */
export class EdgeClock implements Clock {
  now = 0;
  private readonly alarms: EdgeAlarm[] = [];

  createAlarm(callback: () => void): Alarm {
    const alarm = new EdgeAlarm(this, callback);
    this.alarms.push(alarm);
    return alarm;
  }

  tick(): void {
    this.now++;
    for (;;) {
      const alarm = this.alarms.find(({ tick }) => tick <= this.now);
      if (!alarm) return;
      alarm.cancel();
      alarm.callback();
    }
  }
}
