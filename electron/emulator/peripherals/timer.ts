import { CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, Clock, PeripheralHost } from '../peripheral-host.ts';
import { DividedClock, EdgeClock } from '../signals/clocks.ts';
import { Emitter } from '../signals/emitter.ts';
import type { Level } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine } from './pad.ts';
import { Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import { Sfr } from './sfr.ts';

const { TON, TSIDL, TGATE, TCKPS, TCS, TSYNC } = masksOf('T1CON');
const { T32 } = masksOf('T2CON');
const { SOSCEN } = masksOf('OSCCON');
const PRESCALERS = [1, 8, 64, 256];
export const WORD_RANGE = 0x10000;
/** One period of the 32.768 kHz crystal on the secondary oscillator. */
export const CRYSTAL_CYCLES = CYCLES_PER_SECOND / 32_768;

/**
 * One of Timer1 to Timer5. The count is worked out when it is read, and the end of a period is an
 * event only while the flag is clear or another module listens. In a 32-bit pair the even timer
 * does the counting and the odd one lends its registers and its interrupt.
 */
export class Timer extends Peripheral {
  /** The prescaled clock, which capture and compare units can borrow. */
  readonly ticks = new DividedClock();
  readonly periodEnded = new Emitter(() => this.schedule());
  /** Firmware has changed the count, the period or the mode. */
  readonly reconfigured = new Emitter();

  private readonly control: Sfr;
  private readonly count: Sfr;
  private readonly period: Sfr;
  private readonly holding?: Sfr;
  private readonly oscillatorControl: Sfr;
  private readonly flag: InterruptFlag;
  private readonly input: InputLine;
  private readonly pulses = new EdgeClock();
  private readonly alarm: Alarm;
  private upper?: Timer;
  private countedUntil = 0;

  /** `lower` is given for Timer3 and Timer5. */
  constructor(
    host: PeripheralHost,
    pins: PinSelect,
    private readonly unit: number,
    private readonly lower?: Timer,
  ) {
    super(host);
    if (lower) lower.upper = this;
    const beforeWrite = (): void => this.catchUpPair();
    this.control = this.register(`T${unit}CON`, { beforeWrite, written: () => this.changed() });
    this.period = this.register(`PR${unit}`, { beforeWrite, written: () => this.changed() });
    this.count = this.register(`TMR${unit}`, {
      read: () => this.readCount(),
      beforeWrite,
      written: () => this.countWritten(),
    });
    if (lower) this.holding = this.register(`TMR${unit}HLD`);
    this.oscillatorControl = new Sfr(host, 'OSCCON');
    this.input = pins.input(`T${unit}CK`);
    this.alarm = this.ticks.createAlarm(() => this.endPeriod());
    this.flag = new InterruptFlag(host, `T${unit}`);
    this.flag.onCleared(() => this.counter.schedule());
    if (unit === 1) host.onOscillatorChange(() => this.selectSource());
  }

  /** The length of its period in ticks of `clock`, if it counts in step with that clock. */
  periodOn(clock: Clock): number | undefined {
    const direct = (this.control.value & (TON | TSIDL | TGATE | TCKPS | TCS)) === TON;
    const inStep = clock === this.ticks || (direct && clock === this.host.systemClock);
    return inStep && !this.counter.pairedUpper ? this.period.value + 1 : undefined;
  }

  protected reset(): void {
    this.countedUntil = this.ticks.now;
    this.changed();
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(TSIDL);
  }

  protected override powerChanged(): void {
    this.selectSource();
  }

  private get pairedUpper(): Timer | undefined {
    return this.upper && this.control.has(T32) ? this.upper : undefined;
  }

  /** The timer that counts for this one's registers. */
  private get counter(): Timer {
    return this.lower?.pairedUpper ? this.lower : this;
  }

  private get gated(): boolean {
    return (this.control.value & (TGATE | TCS)) === TGATE;
  }

  private get fullCount(): number {
    return this.count.value + (this.pairedUpper?.count.value ?? 0) * WORD_RANGE;
  }

  private get fullPeriod(): number {
    return this.period.value + (this.pairedUpper?.period.value ?? 0) * WORD_RANGE;
  }

  private get range(): number {
    return this.pairedUpper ? WORD_RANGE * WORD_RANGE : WORD_RANGE;
  }

  /** A count above the period register has to overflow first. */
  private get ticksToPeriodEnd(): number {
    return ((this.fullPeriod - this.fullCount + this.range) % this.range) + 1;
  }

  private readCount(): number {
    this.counter.catchUp();
    const upper = this.pairedUpper;
    if (upper?.holding) upper.holding.value = upper.count.value;
    return this.count.value;
  }

  private countWritten(): void {
    const upper = this.pairedUpper;
    if (upper?.holding) upper.count.value = upper.holding.value;
    this.ticks.clearPrescaler();
    this.changed();
  }

  private catchUpPair(): void {
    (this.lower ?? this.upper)?.catchUp();
    this.catchUp();
  }

  private catchUp(): void {
    const elapsed = this.ticks.now - this.countedUntil;
    if (elapsed === 0) return;
    this.countedUntil += elapsed;
    const pastEnd = elapsed - this.ticksToPeriodEnd;
    const count =
      pastEnd < 0 ? (this.fullCount + elapsed) % this.range : pastEnd % (this.fullPeriod + 1);
    this.count.value = count % WORD_RANGE;
    const upper = this.pairedUpper;
    if (upper) upper.count.value = Math.floor(count / WORD_RANGE);
    // Another alarm of the same cycle can get here first, and would go on to replace this one.
    if (pastEnd >= 0 && this.alarm.pending) this.endPeriod();
  }

  private changed(): void {
    for (const timer of [this, this.lower ?? this.upper]) {
      timer?.selectSource();
      timer?.schedule();
      timer?.reconfigured.emit();
    }
  }

  private selectSource(): void {
    const { control } = this;
    const stopped = this.power === 'idle' && control.has(TSIDL);
    const running = control.has(TON) && this.counter === this && !stopped;
    const prescaler = PRESCALERS[control.field(TCKPS)];
    // Only Timer1 can count without the system clock, and only when it is not synchronised to it.
    const countsPulses = this.power !== 'sleep' || (this.unit === 1 && !control.has(TSYNC));

    this.input.listen(running && control.has(TCS | TGATE) ? this.onInputEdge : undefined);
    if (!running || (this.gated && !this.input.level)) this.ticks.setSource(undefined);
    else if (!control.has(TCS)) this.ticks.setSource(this.clock, prescaler);
    else if (!countsPulses) this.ticks.setSource(undefined);
    else if (this.unit === 1 && !this.input.pad && this.oscillatorControl.has(SOSCEN)) {
      this.ticks.setSource(this.host.time, CRYSTAL_CYCLES * prescaler);
    } else this.ticks.setSource(this.pulses, prescaler);
  }

  private readonly onInputEdge = (level: Level): void => {
    if (!this.gated) {
      if (level) this.pulses.tick();
      return;
    }
    this.selectSource();
    if (!level) (this.pairedUpper ?? this).flag.raise();
  };

  private schedule(): void {
    this.catchUp();
    const owner = this.pairedUpper ?? this;
    const matters = (!this.gated && !owner.flag.raised) || owner.periodEnded.watched;
    if (this.counter !== this) this.counter.schedule();
    if (matters && this.fullPeriod > 0) this.alarm.at(this.countedUntil + this.ticksToPeriodEnd);
    else this.alarm.cancel();
  }

  private endPeriod(): void {
    this.alarm.cancel();
    const owner = this.pairedUpper ?? this;
    if (!this.gated) owner.flag.raise();
    this.schedule();
    owner.periodEnded.emit();
  }
}
