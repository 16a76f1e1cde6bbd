/** A wire, with everything that drives or pulls it. */
import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import type { Clock } from '../peripheral-host.ts';
import { Emitter, type Unsubscribe } from './emitter.ts';
import { type Level, levelOf, type Waveform } from './waveform.ts';

/** A bench supply or a switch to a rail. */
const SOURCE_OHMS = 1;
/** The output of a chip. */
export const OUTPUT_OHMS = 50;
/** Below this a driver is strong: it overrides all weak ones, and can be hurt by another. */
const WEAK_OHMS = 200;
const THRESHOLD_VOLTS = SUPPLY_VOLTS / 2;
/** Strong drivers whose voltages differ by less than this pass a harmless current. */
const CONTENTION_VOLTS = 0.7;

/** One source on a net: a voltage behind a resistance, or nothing. Made by `Net.addDriver`. */
export class Driver {
  volts = 0;
  ohms = Infinity;
  waveform?: Waveform;
  openDrain = false;
  stopWatching?: Unsubscribe;

  constructor(private readonly net: Net) {}

  drive(volts: number, ohms = SOURCE_OHMS): void {
    this.change(volts, ohms, undefined, false);
  }

  /** Drives as a chip's output does. An open drain only pulls low. */
  output(level: Level, openDrain = false): void {
    if (level && openDrain) this.release();
    else this.drive(level * SUPPLY_VOLTS, OUTPUT_OHMS);
  }

  follow(waveform: Waveform, ohms = OUTPUT_OHMS, openDrain = false): void {
    this.change(SUPPLY_VOLTS, ohms, waveform, openDrain);
  }

  release(): void {
    this.drive(0, Infinity);
  }

  private change(
    volts: number,
    ohms: number,
    waveform: Waveform | undefined,
    openDrain: boolean,
  ): void {
    const sameWaveform = waveform === this.waveform;
    if (
      sameWaveform &&
      volts === this.volts &&
      ohms === this.ohms &&
      openDrain === this.openDrain
    ) {
      return;
    }
    this.net.settleAccount();
    if (!sameWaveform) {
      this.stopWatching?.();
      this.stopWatching = undefined;
    }
    this.volts = volts;
    this.ohms = ohms;
    this.waveform = waveform;
    this.openDrain = openDrain;
    this.net.driversChanged();
  }
}

/**
 * A net that follows one waveform and has no listener is lazy: it skips the edges, and computes its
 * state when asked.
 *
 * A chip's select line changes at every access, so the code for a change avoids `for of`, which V8
 * is slow to compile.
 */
export class Net {
  /** Each change of the logic level, at its exact time. */
  readonly edges = new Emitter<Level>(() => {
    this.settleAccount();
    this.driversChanged();
  });
  /** Two strong drivers have begun to fight. */
  readonly contention = new Emitter();

  private drivers: Driver[] = [];
  /** The nets that are wired together, this one included; they share one `drivers` list. */
  private group: Net[] = [this];
  private lazyWaveform?: Waveform;

  private resolvedVolts = 0;
  private resolvedLevel: Level = 0;
  private resolvedFloating = true;
  private contended = false;
  private announced: Level = 0;

  private highCyclesSoFar = 0;
  private accountedUntil = 0;
  private waveformTicks = 0;
  private waveformHighTicks = 0;
  /** The net's level while the lazy waveform is low, and while it is high. */
  private readonly lazyLevels: [Level, Level] = [0, 0];

  constructor(private readonly time: Clock) {}

  /** A floating net reads 0. */
  get level(): Level {
    return this.lazyWaveform ? this.lazyLevels[this.lazyWaveform.level] : this.resolvedLevel;
  }

  get volts(): number {
    if (this.lazyWaveform) this.resolve();
    return this.resolvedVolts;
  }

  get floating(): boolean {
    if (this.lazyWaveform) this.resolve();
    return this.resolvedFloating;
  }

  /** Cycles spent high since power-on. */
  get highCycles(): number {
    this.settleAccount();
    return this.highCyclesSoFar;
  }

  /** The new driver is released. */
  addDriver(): Driver {
    const driver = new Driver(this);
    this.drivers.push(driver);
    return driver;
  }

  removeDriver(driver: Driver): void {
    driver.release();
    const index = this.drivers.indexOf(driver);
    if (index >= 0) this.drivers.splice(index, 1);
  }

  /** Wires two nets together for good. */
  join(other: Net): void {
    if (this.group.includes(other)) return;
    const group = [...this.group, ...other.group];
    const drivers = [...this.drivers, ...other.drivers];
    for (const net of group) {
      net.settleOwnAccount();
      net.group = group;
      net.drivers = drivers;
    }
    this.driversChanged();
  }

  /** For drivers, before they change; and for whoever is about to stop or start a clock. */
  settleAccount(): void {
    this.group.forEach((net) => net.settleOwnAccount());
  }

  /** For drivers, after they have changed. */
  driversChanged(): void {
    let followed: Waveform | undefined;
    let lazy = this.group.length === 1 && !this.edges.watched;
    for (let index = 0; index < this.drivers.length; index++) {
      const { waveform } = this.drivers[index];
      if (waveform && followed) lazy = false;
      followed ??= waveform;
    }
    if (followed) this.watchWaveforms(!lazy);
    this.group.forEach((net) => (net.lazyWaveform = undefined));
    if (lazy && followed) this.becomeLazy(followed);
    else this.refresh();
  }

  private watchWaveforms(watch: boolean): void {
    for (const driver of this.drivers) {
      if (watch) {
        driver.stopWatching ??= driver.waveform?.edges.listen(() => {
          this.settleAccount();
          this.refresh();
        });
      } else {
        driver.stopWatching?.();
        driver.stopWatching = undefined;
      }
    }
  }

  private becomeLazy(waveform: Waveform): void {
    this.lazyWaveform = waveform;
    this.waveformTicks = waveform.clock.now;
    this.waveformHighTicks = waveform.highTicks;
    const now = waveform.level;
    // A waveform that will toggle fights a source at one level or the other.
    let contended = false;
    for (const level of [levelOf(!now), now]) {
      contended = this.resolve(level) || contended;
      this.lazyLevels[level] = this.resolvedLevel;
    }
    this.noteContention(contended);
  }

  private refresh(): void {
    this.group.forEach((net) => net.noteContention(net.resolve()));
    this.group.forEach((net) => net.announce());
  }

  private noteContention(contended: boolean): void {
    const began = contended && !this.contended;
    this.contended = contended;
    if (began) this.contention.emit();
  }

  private announce(): void {
    if (this.resolvedLevel === this.announced) return;
    this.announced = this.resolvedLevel;
    this.edges.emit(this.announced);
  }

  /** Works out the state, with waveforms at `assumed` if given. True if strong drivers fight. */
  private resolve(assumed?: Level): boolean {
    let strong = false;
    let current = 0;
    let conductance = 0;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let index = 0; index < this.drivers.length; index++) {
      const { volts: highVolts, ohms, waveform, openDrain } = this.drivers[index];
      if (ohms === Infinity) continue;
      const level = waveform ? (assumed ?? waveform.level) : 1;
      if ((level && openDrain) || (strong && ohms >= WEAK_OHMS)) continue;
      if (!strong && ohms < WEAK_OHMS) {
        strong = true;
        current = conductance = 0;
        lowest = Infinity;
        highest = -Infinity;
      }
      const volts = level * highVolts;
      current += volts / ohms;
      conductance += 1 / ohms;
      lowest = Math.min(lowest, volts);
      highest = Math.max(highest, volts);
    }
    this.resolvedFloating = conductance === 0;
    if (this.resolvedFloating) this.resolvedVolts = 0;
    else this.resolvedVolts = lowest === highest ? lowest : current / conductance;
    this.resolvedLevel = levelOf(this.resolvedVolts > THRESHOLD_VOLTS);
    return strong && highest - lowest > CONTENTION_VOLTS;
  }

  private settleOwnAccount(): void {
    const now = this.time.now;
    const share = this.lazyWaveform ? this.lazyHighShare(this.lazyWaveform) : this.resolvedLevel;
    this.highCyclesSoFar += share * (now - this.accountedUntil);
    this.accountedUntil = now;
  }

  /** Also skips past the edges that were missed, so that no listener gets them later. */
  private lazyHighShare(waveform: Waveform): number {
    const ticks = waveform.clock.now - this.waveformTicks;
    const highTicks = waveform.highTicks - this.waveformHighTicks;
    this.waveformTicks += ticks;
    this.waveformHighTicks += highTicks;
    this.announced = this.level;
    if (ticks === 0) return this.announced;
    const [whileLow, whileHigh] = this.lazyLevels;
    return (whileHigh * highTicks + whileLow * (ticks - highTicks)) / ticks;
  }
}
