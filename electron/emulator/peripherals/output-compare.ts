import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, Clock, PeripheralHost } from '../peripheral-host.ts';
import { Emitter, type Unsubscribe } from '../signals/emitter.ts';
import { type Level, levelOf } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine, OutputLine } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import type { Sfr } from './sfr.ts';
import { SYNC_OWN, type TimeBases } from './time-bases.ts';
import { WORD_RANGE } from './timer.ts';

const { OCSIDL, OCTSEL, ENFLT0, OCFLT0, TRIGMODE, OCM } = masksOf('OC1CON1');
const { FLTMD, FLTOUT, FLTTRIEN, OCINV, OC32 } = masksOf('OC1CON2');
const { OCTRIG, TRIGSTAT, OCTRIS, SYNCSEL } = masksOf('OC1CON2');

/** Values of OCM. Mode 1 rises once, at the primary match. */
const [OFF, FALL_ONCE, TOGGLE, ONE_PULSE, PULSES, EDGE_PWM, CENTRE_PWM] = [0, 2, 3, 4, 5, 6, 7];
const TIMER_BY_OCTSEL = [2, 3, 4, 5, 1];
const LAST_UNIT_ON_FAULT_A = 4;

/**
 * An output compare unit with its own timer. It normally sets an alarm for each match. When the
 * interrupt flag is already set and no other unit listens, nothing depends on the matches. The unit
 * then turns lazy: its output becomes a repeating waveform, with no alarms, until something
 * changes.
 *
 * In a 32-bit pair the even unit does the work and takes the low halves from the odd one.
 */
export class OutputCompare extends Peripheral {
  private readonly periodEnded = new Emitter(() => this.wake());
  private readonly control: Sfr;
  private readonly control2: Sfr;
  private readonly primary: Sfr;
  private readonly secondary: Sfr;
  private readonly flag: InterruptFlag;
  private readonly output: OutputLine;
  private readonly fault: InputLine;
  private readonly alarm: Alarm;
  private upper?: OutputCompare;
  private syncedTo?: Emitter;
  private stopSync?: Unsubscribe;

  private mode = OFF;
  /** The output before inversion and faults. */
  private level: Level = 0;
  private finished = false;
  private faulted = false;
  private isLazy = false;
  /** The timer is counting: the unit is on, and is not waiting for a trigger. */
  private counting = false;
  private periodStart = 0;
  /** While lazy: the length of every period. */
  private lazyPeriodTicks = 0;
  /** The count at which the alarm is due. */
  private nextCount = 0;
  private deferred = false;
  /** The compare values in force: the PWM modes take new ones when a period begins. */
  private primaryMatch = 0;
  private secondaryMatch = 0;

  /** `lower` is given for the even units. */
  constructor(
    host: PeripheralHost,
    pins: PinSelect,
    private readonly bases: TimeBases,
    unit: number,
    private readonly lower?: OutputCompare,
  ) {
    super(host);
    if (lower) lower.upper = this;
    const name = `OC${unit}`;
    const beforeWrite = (): void => {
      this.wake();
      this.upper?.wake();
    };
    const values = { beforeWrite, written: () => this.worker.valuesWritten() };
    this.control = this.register(`${name}CON1`, {
      beforeWrite,
      clearOnly: OCFLT0,
      written: () => {
        // Writing the mode again asks for another pulse.
        if (this.mode === ONE_PULSE) this.finished = false;
        this.configurePair();
      },
    });
    this.control2 = this.register(`${name}CON2`, {
      beforeWrite,
      written: () => this.configurePair(),
    });
    this.primary = this.register(`${name}R`, values);
    this.secondary = this.register(`${name}RS`, values);
    this.register(`${name}TMR`, { readOnly: ALL_BITS, read: () => this.readCount() });
    this.output = pins.output(name, this.clock);
    this.fault = pins.input(unit <= LAST_UNIT_ON_FAULT_A ? 'OCFA' : 'OCFB');
    this.alarm = this.clock.createAlarm(() => this.countIsDue());
    this.flag = new InterruptFlag(host, name);
    this.flag.onCleared(() => this.wake());
    bases.addCompare(unit, this.periodEnded);
  }

  protected reset(): void {
    this.isLazy = false;
    this.alarm.cancel();
    this.configure();
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(OCSIDL);
  }

  protected override clockSource(): Clock | undefined {
    return this.bases.clock(this.control.field(OCTSEL), TIMER_BY_OCTSEL);
  }

  private get pairedLower(): OutputCompare | undefined {
    return this.control2.has(OC32) && this.lower?.control2.has(OC32) ? this.lower : undefined;
  }

  private get worker(): OutputCompare {
    return this.upper?.pairedLower ? this.upper : this;
  }

  /** The register with the sync and trigger settings, which in a pair is the odd unit's. */
  private get sync(): Sfr {
    return (this.pairedLower ?? this).control2;
  }

  private get range(): number {
    return this.pairedLower ? WORD_RANGE * WORD_RANGE : WORD_RANGE;
  }

  /** Where the timer starts again by itself; a sync event can come sooner. */
  private get periodTicks(): number {
    return this.sync.field(SYNCSEL) === SYNC_OWN ? this.secondaryMatch + 1 : this.range;
  }

  private get count(): number {
    if (!this.counting) return 0;
    const elapsed = this.clock.now - this.periodStart;
    return this.isLazy ? elapsed % this.lazyPeriodTicks : elapsed;
  }

  private readCount(): number {
    const count = this.worker.count;
    return (this.pairedLower ? Math.floor(count / WORD_RANGE) : count) % WORD_RANGE;
  }

  private configurePair(): void {
    this.configure();
    (this.upper ?? this.lower)?.configure();
  }

  private configure(): void {
    this.wake();
    this.updateClock();
    const mode = this.worker === this ? this.control.field(OCM) : OFF;
    if (mode !== this.mode) {
      this.mode = mode;
      this.level = levelOf(mode === FALL_ONCE);
      this.finished = this.faulted = this.counting = false;
    }
    const wasCounting = this.counting;
    this.counting = mode !== OFF && (!this.sync.has(OCTRIG) || this.sync.has(TRIGSTAT));
    this.fault.listen(mode >= EDGE_PWM && this.control.has(ENFLT0) ? this.checkFault : undefined);
    this.listenToSync();
    if (this.counting && !wasCounting) this.beginPeriod();
    else this.schedule();
    this.checkFault();
  }

  private valuesWritten(): void {
    if (this.mode < EDGE_PWM) this.loadMatches();
    this.schedule();
  }

  private loadMatches(): void {
    const lower = this.pairedLower;
    const scale = lower ? WORD_RANGE : 1;
    this.primaryMatch = this.primary.value * scale + (lower?.primary.value ?? 0);
    this.secondaryMatch = this.secondary.value * scale + (lower?.secondary.value ?? 0);
  }

  /** While it is lazy and in step with a timer, it only needs to know when that timer changes. */
  private listenToSync(): void {
    const selection = this.sync.field(SYNCSEL);
    let event = this.mode === OFF ? undefined : this.bases.syncEvent(selection);
    if (event === this.periodEnded) event = undefined;
    if (this.isLazy) event = this.bases.syncTimer(selection)?.reconfigured;
    if (event === this.syncedTo) return;
    this.syncedTo = event;
    this.stopSync?.();
    this.stopSync = event?.listen(this.isLazy ? () => this.wake() : () => this.syncEventCame());
  }

  private syncEventCame(): void {
    if (!this.sync.has(OCTRIG)) return this.endPeriod(true);
    this.sync.set(TRIGSTAT);
    this.configure();
  }

  private schedule(): void {
    if (!this.counting || this.isLazy) return this.alarm.cancel();
    const { count, periodTicks } = this;
    let next = count < periodTicks ? periodTicks : this.range;
    if (this.primaryMatch > count) next = Math.min(next, this.primaryMatch);
    if (this.secondaryMatch > count) next = Math.min(next, this.secondaryMatch);
    this.nextCount = next;
    this.deferred = false;
    this.alarm.at(this.periodStart + next);
  }

  /** A sync event of the same cycle resets the timer before it can match, so it must go first. */
  private countIsDue(): void {
    if (!this.syncedTo || this.deferred) return this.reachCount();
    this.deferred = true;
    this.alarm.after(0);
  }

  private reachCount(): void {
    const count = this.nextCount;
    if (count === this.periodTicks || count === this.range) return this.endPeriod(!this.syncedTo);
    this.compare(count);
    this.updateOutput();
    this.schedule();
  }

  /** `inStep` is false when the timer has overflowed while it waited for a sync event. */
  private endPeriod(inStep: boolean): void {
    if (this.mode >= EDGE_PWM) this.flag.raise();
    const faultGone = !this.fault.listening || this.fault.level;
    if (this.faulted && faultGone && !(this.control2.has(FLTMD) && this.control.has(OCFLT0))) {
      this.faulted = false;
      this.control.clear(OCFLT0);
    }
    this.beginPeriod();
    if (!inStep || !this.tryGoLazy()) this.periodEnded.emit();
  }

  private beginPeriod(): void {
    this.periodStart = this.clock.now;
    this.loadMatches();
    if (this.mode === EDGE_PWM) this.level = 1;
    this.compare(0);
    this.updateOutput();
    this.schedule();
  }

  private compare(count: number): void {
    const { mode } = this;
    if (count === this.primaryMatch && !this.finished) {
      const falls = mode === FALL_ONCE || mode === EDGE_PWM || (mode === TOGGLE && this.level);
      this.level = levelOf(!falls);
      this.finished = mode < TOGGLE;
      if (mode <= TOGGLE) this.flag.raise();
    }
    if (count !== this.secondaryMatch) return;
    if (this.level && (mode === ONE_PULSE || mode === PULSES || mode === CENTRE_PWM)) {
      this.level = 0;
      this.finished = mode === ONE_PULSE;
      if (mode !== CENTRE_PWM) this.flag.raise();
    }
    if (this.sync.has(OCTRIG) && this.control.has(TRIGMODE)) {
      this.sync.clear(TRIGSTAT);
      this.counting = false;
    }
  }

  private readonly checkFault = (): void => {
    if (this.fault.listening && !this.fault.level) {
      this.wake();
      if (!this.faulted) this.flag.raise();
      this.faulted = true;
      this.control.set(OCFLT0);
    }
    if (!this.isLazy) this.updateOutput();
  };

  private updateOutput(): void {
    const { control2, faulted } = this;
    const high = faulted ? control2.has(FLTOUT) : control2.has(OCINV) !== (this.level === 1);
    const drives = !control2.has(OCTRIS) || (faulted && control2.has(FLTTRIEN));
    this.output.hold(levelOf(high));
    if (this.mode === OFF) this.output.mode = 'port';
    else this.output.mode = drives ? 'push-pull' : 'released';
  }

  /** The length of the periods to come, if no outside event decides it. */
  private regularPeriod(): number | undefined {
    if (!this.syncedTo) return this.periodTicks;
    const source = this.clockSource();
    return source && this.bases.syncTimer(this.sync.field(SYNCSEL))?.periodOn(source);
  }

  /** The steady output as seen from the start of a period: its period, first rise and high time. */
  private steadyPulses(period: number): [number, number, number] | undefined {
    const { mode, primaryMatch, secondaryMatch } = this;
    if (mode === EDGE_PWM) return [period, 0, Math.min(primaryMatch, period)];
    if (this.finished) return [period, 0, this.level * period];
    if (mode === TOGGLE && primaryMatch < period) {
      const risesThisPeriod = primaryMatch === 0 ? this.level : !this.level;
      return [2 * period, primaryMatch + (risesThisPeriod ? 0 : period), period];
    }
    const pulses = mode === PULSES || mode === CENTRE_PWM;
    const settled = this.level === levelOf(primaryMatch === 0);
    if (!pulses || !settled || secondaryMatch <= primaryMatch || secondaryMatch >= period) {
      return undefined;
    }
    return [period, primaryMatch, secondaryMatch - primaryMatch];
  }

  private tryGoLazy(): boolean {
    const needed = this.periodEnded.watched || this.faulted || this.sync.has(OCTRIG);
    if (needed || !(this.flag.raised || this.finished)) return false;
    const ticks = this.regularPeriod();
    const pulses = ticks && this.steadyPulses(ticks);
    if (!pulses) return false;

    const [period, rise, highTicks] = pulses;
    this.isLazy = true;
    this.lazyPeriodTicks = ticks;
    this.alarm.cancel();
    this.listenToSync();
    if (this.control2.has(OCINV))
      this.output.playPulses(period, rise + highTicks, period - highTicks);
    else this.output.playPulses(period, rise, highTicks);
    return true;
  }

  /** Brings the state up to the present, and goes on from match to match. */
  private wake(): void {
    if (this.alarm.pending && this.count >= this.nextCount) this.reachCount();
    if (!this.isLazy) return;
    this.periodStart = this.clock.now - this.count;
    this.isLazy = false;
    this.level = levelOf(this.control2.has(OCINV) !== (this.output.level === 1));
    this.updateOutput();
    this.listenToSync();
    this.schedule();
  }
}
