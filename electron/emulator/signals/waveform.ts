import type { Alarm, Clock } from '../peripheral-host.ts';
import { Emitter } from './emitter.ts';

export type Level = 0 | 1;

export function levelOf(high: boolean | number): Level {
  return high ? 1 : 0;
}

export function countOnes(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A digital output, described ahead of time. Its level and its time spent high are computed when
 * asked for; it costs an alarm for each edge only while `edges` has a listener.
 */
export class Waveform {
  readonly edges = new Emitter(() => {
    this.announced = this.level;
    this.scheduleEdge();
  });

  private readonly alarm: Alarm;
  private announced: Level = 0;
  private start = 0;
  private highTicksBefore = 0;

  // A run of bits and then a resting level, unless `period` is set.
  private bits = 0;
  private bitCount = 0;
  private bitTicks = 1;
  private rest: Level = 0;

  private period = 0;
  private pulseTicks = 0;
  private phase = 0;

  constructor(readonly clock: Clock) {
    this.alarm = clock.createAlarm(() => this.announce());
  }

  get level(): Level {
    const elapsed = this.clock.now - this.start;
    if (this.period) return levelOf((elapsed + this.phase) % this.period < this.pulseTicks);
    const index = Math.floor(elapsed / this.bitTicks);
    return index < this.bitCount ? levelOf((this.bits >>> index) & 1) : this.rest;
  }

  /** Ticks of its clock spent high so far. */
  get highTicks(): number {
    return this.highTicksBefore + this.highTicksWithin(this.clock.now - this.start);
  }

  hold(level: Level): void {
    this.playBits(0, 0, 1, level);
  }

  /** Up to 32 bits, the lowest first, and then `rest`. A caller that knows `now` saves time. */
  playBits(
    bits: number,
    bitCount: number,
    bitTicks: number,
    rest: Level,
    now = this.clock.now,
  ): void {
    this.closeAccount(now);
    this.period = 0;
    this.bits = bits;
    this.bitCount = bitCount;
    this.bitTicks = bitTicks;
    this.rest = rest;
    this.announce();
  }

  /** A pulse in every period, which begins `firstRise` ticks from now and may wrap around. */
  playPulses(period: number, firstRise: number, pulseTicks: number): void {
    if (pulseTicks <= 0 || pulseTicks >= period) return this.hold(levelOf(pulseTicks > 0));
    this.closeAccount(this.clock.now);
    this.period = period;
    this.pulseTicks = pulseTicks;
    this.phase = (period - (firstRise % period)) % period;
    this.announce();
  }

  private closeAccount(now: number): void {
    this.highTicksBefore += this.highTicksWithin(now - this.start);
    this.start = now;
  }

  private highTicksWithin(elapsed: number): number {
    if (this.period) return this.pulsedTicks(elapsed + this.phase) - this.pulsedTicks(this.phase);
    const { bits, bitCount, bitTicks } = this;
    const whole = elapsed < bitCount * bitTicks ? Math.floor(elapsed / bitTicks) : bitCount;
    const played = whole < 32 ? bits & ((1 << whole) - 1) : bits;
    const current = whole < bitCount ? (bits >>> whole) & 1 : this.rest;
    return countOnes(played) * bitTicks + current * (elapsed - whole * bitTicks);
  }

  private pulsedTicks(sinceRise: number): number {
    const periods = Math.floor(sinceRise / this.period);
    return periods * this.pulseTicks + Math.min(sinceRise % this.period, this.pulseTicks);
  }

  private announce(): void {
    if (!this.edges.watched) return;
    this.scheduleEdge();
    const level = this.level;
    if (level === this.announced) return;
    this.announced = level;
    this.edges.emit();
  }

  private scheduleEdge(): void {
    const next = this.edges.watched ? this.nextEdge(this.clock.now - this.start) : undefined;
    if (next === undefined) this.alarm.cancel();
    else this.alarm.at(this.start + next);
  }

  private nextEdge(elapsed: number): number | undefined {
    if (this.period) {
      const sinceRise = (elapsed + this.phase) % this.period;
      return elapsed - sinceRise + (sinceRise < this.pulseTicks ? this.pulseTicks : this.period);
    }
    const level = this.level;
    for (let index = Math.floor(elapsed / this.bitTicks) + 1; index <= this.bitCount; index++) {
      const next = index < this.bitCount ? (this.bits >>> index) & 1 : this.rest;
      if (next !== level) return Math.ceil(index * this.bitTicks);
    }
    return undefined;
  }
}
