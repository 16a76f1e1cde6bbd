import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import type { PortPin } from '../../../shared/pic24/port-pins.ts';
import type { Clock } from '../peripheral-host.ts';
import { Emitter, type Unsubscribe } from '../signals/emitter.ts';
import { type Driver, Net, OUTPUT_OHMS } from '../signals/net.ts';
import { type Level, Waveform } from '../signals/waveform.ts';

/** The pull resistors pass about 250 microamperes. */
const PULL_OHMS = 13_000;

export type Pull = 'up' | 'down' | 'none';

/** `port` leaves the pin to TRIS and LAT, as a module that is off does. */
export type OutputMode = 'port' | 'push-pull' | 'open-drain' | 'released';

/** A peripheral's output, which appears on the pads that it is routed to. */
export class OutputLine extends Waveform {
  readonly pads = new Set<Pad>();
  private currentMode: OutputMode = 'port';

  constructor(
    readonly name: string,
    clock: Clock,
  ) {
    super(clock);
  }

  get mode(): OutputMode {
    return this.currentMode;
  }

  set mode(mode: OutputMode) {
    if (mode === this.currentMode) return;
    this.currentMode = mode;
    for (const pad of this.pads) pad.chooseOutput();
  }
}

/** A peripheral's input. It reads 0 while it is routed to no pad, or to an analog one. */
export class InputLine {
  /** It has been routed elsewhere, or its pad has become analog or digital. */
  readonly rerouted = new Emitter();
  pad?: Pad;
  private onEdge?: (level: Level) => void;
  private lastLevel: Level = 0;
  private stopWatching?: Unsubscribe;

  constructor(readonly name: string) {}

  get level(): Level {
    return this.pad?.inputLevel ?? 0;
  }

  /** Whether the peripheral is acting on its edges. */
  get listening(): boolean {
    return this.onEdge !== undefined;
  }

  /** Edges cost time, so a peripheral listens only while it needs them. */
  listen(onEdge: ((level: Level) => void) | undefined): void {
    if (onEdge === this.onEdge) return;
    this.onEdge = onEdge;
    this.lastLevel = this.level;
    this.watchPad();
  }

  connect(pad: Pad | undefined): void {
    this.pad?.inputs.delete(this);
    this.pad = pad;
    pad?.inputs.add(this);
    this.watchPad();
    this.check();
    this.rerouted.emit();
  }

  private watchPad(): void {
    this.stopWatching?.();
    this.stopWatching = this.onEdge && this.pad?.net.edges.listen(() => this.check());
  }

  private check(): void {
    const level = this.level;
    if (level === this.lastLevel) return;
    this.lastLevel = level;
    this.onEdge?.(level);
  }
}

/** The circuit behind one pin of the chip: output driver, pull resistors and input buffer. */
export class Pad {
  readonly net: Net;
  readonly inputs = new Set<InputLine>();
  /** Functions that cannot be remapped; they win over the remapped one. */
  readonly fixedOutputs: OutputLine[] = [];
  remappedOutput?: OutputLine;
  /** The peripheral output that has taken the pin from its port, if any. */
  activeOutput?: OutputLine;
  analog = false;
  pull: Pull = 'none';

  private portDrives = false;
  private latch: Level = 0;
  private openDrain = false;
  private readonly driver: Driver;
  private readonly resistor: Driver;

  constructor(
    readonly pin: PortPin,
    time: Clock,
  ) {
    this.net = new Net(time);
    this.driver = this.net.addDriver();
    this.resistor = this.net.addDriver();
  }

  get inputLevel(): Level {
    return this.analog ? 0 : this.net.level;
  }

  get isOutput(): boolean {
    const line = this.activeOutput;
    return line ? line.mode !== 'released' : this.portDrives;
  }

  setPort(drives: boolean, latch: Level, openDrain: boolean): void {
    this.portDrives = drives;
    this.latch = latch;
    this.openDrain = openDrain;
    this.updateDriver();
  }

  setPull(pull: Pull): void {
    this.pull = pull;
    if (pull === 'none') this.resistor.release();
    else this.resistor.drive(pull === 'up' ? SUPPLY_VOLTS : 0, PULL_OHMS);
  }

  setAnalog(analog: boolean): void {
    if (analog === this.analog) return;
    this.analog = analog;
    for (const input of [...this.inputs]) input.connect(this);
  }

  remapOutput(line: OutputLine | undefined): void {
    this.remappedOutput?.pads.delete(this);
    this.remappedOutput = line;
    line?.pads.add(this);
    this.chooseOutput();
  }

  /** After a change in which outputs are routed here, or in their modes. */
  chooseOutput(): void {
    const lines = [...this.fixedOutputs, this.remappedOutput];
    this.activeOutput = lines.find((line) => line && line.mode !== 'port');
    this.updateDriver();
  }

  private updateDriver(): void {
    const line = this.activeOutput;
    if (!this.isOutput) this.driver.release();
    else if (!line) this.driver.output(this.latch, this.openDrain);
    else this.driver.follow(line, OUTPUT_OHMS, this.openDrain || line.mode === 'open-drain');
  }
}
