import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Clock, PeripheralHost } from '../peripheral-host.ts';
import { Emitter, type Unsubscribe } from '../signals/emitter.ts';
import type { Level } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import type { Sfr } from './sfr.ts';
import type { TimeBases } from './time-bases.ts';
import { WORD_RANGE } from './timer.ts';

const { ICSIDL, ICTSEL, ICI, ICOV, ICBNE, ICM } = masksOf('IC1CON1');
const { IC32, ICTRIG, TRIGSTAT, SYNCSEL } = masksOf('IC1CON2');

const [OFF, EVERY_EDGE, FALLING, UNUSED, WAKE_ONLY] = [0, 1, 2, 6, 7];
const RISES_PER_CAPTURE: Record<number, number> = { 3: 1, 4: 4, 5: 16 };
const TIMER_BY_ICTSEL = [3, 2, 4, 5, 1];
const FIFO_DEPTH = 4;

/** An input capture unit with its own timer. In a 32-bit pair the odd unit runs both. */
export class InputCapture extends Peripheral {
  private readonly interrupted = new Emitter();
  private readonly control: Sfr;
  private readonly control2: Sfr;
  private readonly flag: InterruptFlag;
  private readonly input: InputLine;
  private upper?: InputCapture;
  private stopSync?: Unsubscribe;

  private fifo: number[] = [];
  private lastRead = 0;
  /** When the timer was last zero; undefined while it is held there. */
  private timerStart?: number;
  private rises = 0;
  private captures = 0;

  /** `lower` is given for the even units. */
  constructor(
    host: PeripheralHost,
    pins: PinSelect,
    private readonly bases: TimeBases,
    unit: number,
    private readonly lower?: InputCapture,
  ) {
    super(host);
    if (lower) lower.upper = this;
    const name = `IC${unit}`;
    const written = (): void => this.configure();
    this.control = this.register(`${name}CON1`, { readOnly: ICOV | ICBNE, written });
    this.control2 = this.register(`${name}CON2`, { written });
    this.register(`${name}BUF`, { readOnly: ALL_BITS, read: () => this.readCapture() });
    this.register(`${name}TMR`, { readOnly: ALL_BITS, read: () => this.count });
    this.input = pins.input(name);
    this.flag = new InterruptFlag(host, name);
    bases.addCapture(unit, this.interrupted);
  }

  protected reset(): void {
    this.configure();
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(ICSIDL);
  }

  protected override clockSource(): Clock | undefined {
    return this.bases.clock(this.control.field(ICTSEL), TIMER_BY_ICTSEL);
  }

  private get pairedLower(): InputCapture | undefined {
    return this.control2.has(IC32) && this.lower?.control2.has(IC32) ? this.lower : undefined;
  }

  private get ticks(): number {
    return this.clock.now - (this.timerStart ?? this.clock.now);
  }

  private get count(): number {
    const lower = this.pairedLower;
    return (lower ? Math.floor(lower.ticks / WORD_RANGE) : this.ticks) % WORD_RANGE;
  }

  private configure(): void {
    const mode = this.control.field(ICM);
    const on = mode !== OFF && mode !== UNUSED;
    if (!on) {
      this.fifo = [];
      this.rises = this.captures = 0;
      this.control.clear(ICOV | ICBNE);
    }
    this.updateClock();
    const held = !on || (this.control2.has(ICTRIG) && !this.control2.has(TRIGSTAT));
    this.timerStart = held ? undefined : (this.timerStart ?? this.clock.now);
    this.input.listen(on ? this.onEdge : undefined);
    this.stopSync?.();
    const event = on ? this.bases.syncEvent(this.control2.field(SYNCSEL)) : undefined;
    this.stopSync = event?.listen(() => this.syncEventCame());
  }

  private syncEventCame(): void {
    if (this.control2.has(ICTRIG)) {
      this.control2.set(TRIGSTAT);
      this.timerStart ??= this.clock.now;
    } else {
      this.timerStart = this.clock.now;
    }
  }

  private readonly onEdge = (level: Level): void => {
    const mode = this.control.field(ICM);
    if (mode === WAKE_ONLY) {
      if (level && this.power !== 'run') this.flag.raise();
      return;
    }
    const stopped = this.power === 'sleep' || (this.power === 'idle' && this.stopsInIdle());
    if (stopped || this.pairedLower) return;
    const due =
      mode === EVERY_EDGE ||
      (mode === FALLING ? !level : level && ++this.rises % RISES_PER_CAPTURE[mode] === 0);
    if (!due) return;

    if (this.upper?.pairedLower) this.upper.capture();
    const stored = this.capture();
    const capturesPerInterrupt = mode === EVERY_EDGE ? 1 : this.control.field(ICI) + 1;
    // After an overflow only a unit that interrupts on every capture goes on doing so.
    if (stored ? ++this.captures % capturesPerInterrupt === 0 : capturesPerInterrupt === 1) {
      this.flag.raise();
      this.interrupted.emit();
    }
  };

  private capture(): boolean {
    if (this.fifo.length === FIFO_DEPTH) this.control.set(ICOV);
    if (this.control.has(ICOV)) return false;
    this.fifo.push(this.count);
    this.control.set(ICBNE);
    return true;
  }

  private readCapture(): number {
    this.lastRead = this.fifo.shift() ?? this.lastRead;
    if (this.fifo.length === 0) this.control.clear(ICOV | ICBNE);
    return this.lastRead;
  }
}
