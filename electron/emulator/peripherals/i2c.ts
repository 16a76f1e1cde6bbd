import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import type { Driver } from '../signals/net.ts';
import { type Level, levelOf } from '../signals/waveform.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import type { InputLine, OutputLine } from './pad.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { PinSelect } from './pin-select.ts';
import type { Sfr } from './sfr.ts';

const { I2CEN, I2CSIDL, GCEN, ACKDT, ACKEN, RCEN, PEN, RSEN, SEN } = masksOf('I2C1CON');
const { ACKSTAT, TRSTAT, BCL, IWCOL, I2COV, P, S, RBF, TBF } = masksOf('I2C1STAT');

const COMMANDS = SEN | RSEN | PEN | RCEN | ACKEN;
const CLEARABLE_STATUS = BCL | IWCOL | I2COV | P | S;
const DIVISOR_MASK = 0x1ff;
/** A bit lasts BRG + 1 cycles, and about 100 ns more in the edge detectors. */
const EXTRA_BIT_CYCLES = 3;
/** The bus is taken to have pull-ups on the carrier, too weak to stand in any part's way. */
const PULL_UP_OHMS = 47_000;

/** A sequence yields the cycles to wait, or asks to wait until no slave holds the clock low. */
type Sequence<Result = void> = Generator<number | 'clock high', Result>;

/** An I2C module as a master. It works the two lines bit by bit, as the slaves on them do. */
export class I2c extends Peripheral {
  private readonly control: Sfr;
  private readonly status: Sfr;
  private readonly received: Sfr;
  private readonly divisor: Sfr;
  private readonly flag: InterruptFlag;
  private readonly scl: OutputLine;
  private readonly sda: OutputLine;
  private readonly sclInput: InputLine;
  private readonly sdaInput: InputLine;
  private readonly pullUps: Driver[];
  private readonly alarm: Alarm;
  private sequence?: Sequence;

  constructor(host: PeripheralHost, pins: PinSelect, unit: number) {
    super(host);
    const name = `I2C${unit}`;
    const reportSlave = (): void => host.reportUnmodelled(`The slave mode of ${name}`);
    this.control = this.register(`${name}CON`, {
      written: (previous) => {
        if (this.control.has(GCEN)) reportSlave();
        this.controlWritten(previous);
      },
    });
    this.status = this.register(`${name}STAT`, {
      readOnly: ALL_BITS & ~CLEARABLE_STATUS,
      clearOnly: CLEARABLE_STATUS,
    });
    this.received = this.register(`${name}RCV`, {
      readOnly: ALL_BITS,
      read: () => {
        this.status.clear(RBF);
        return this.received.value;
      },
    });
    const transmit = this.register(`${name}TRN`, {
      readOnly: 0xff00,
      writable: () => {
        if (this.sequence) this.status.set(IWCOL);
        return !this.sequence;
      },
      written: () => this.control.has(I2CEN) && this.begin(this.transmit(transmit.value)),
    });
    this.divisor = this.register(`${name}BRG`, { readOnly: ALL_BITS & ~DIVISOR_MASK });
    const address = this.register(`${name}ADD`, { written: () => address.value && reportSlave() });
    this.register(`${name}MSK`);

    this.scl = pins.output(`SCL${unit}`, this.clock);
    this.sda = pins.output(`SDA${unit}`, this.clock);
    this.sclInput = pins.input(`SCL${unit}`);
    this.sdaInput = pins.input(`SDA${unit}`);
    this.pullUps = [...this.scl.pads, ...this.sda.pads].map((pad) => pad.net.addDriver());
    this.flag = new InterruptFlag(host, `M${name}`);
    this.alarm = this.clock.createAlarm(() => this.step());
  }

  protected reset(): void {
    this.controlWritten(0);
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(I2CSIDL);
  }

  private controlWritten(previous: number): void {
    const { control } = this;
    const enabled = control.has(I2CEN);
    if (!enabled) {
      this.abandon();
      this.status.clear(S | P);
    }
    for (const pullUp of this.pullUps)
      pullUp.drive(SUPPLY_VOLTS, enabled ? PULL_UP_OHMS : Infinity);
    this.scl.mode = this.sda.mode = enabled ? 'open-drain' : 'port';

    // Commands cannot be queued: while one runs, their bits ignore writes.
    if (this.sequence) control.value = (control.value & ~COMMANDS) | (previous & COMMANDS);
    else if (control.has(SEN)) this.begin(this.start());
    else if (control.has(RSEN)) this.begin(this.restart());
    else if (control.has(PEN)) this.begin(this.stop());
    else if (control.has(RCEN)) this.begin(this.receive());
    else if (control.has(ACKEN)) this.begin(this.acknowledge());
  }

  private abandon(): void {
    this.sequence = undefined;
    this.alarm.cancel();
    this.sclInput.listen(undefined);
    this.control.clear(COMMANDS);
    this.status.clear(TRSTAT | TBF);
    this.scl.hold(1);
    this.sda.hold(1);
  }

  private begin(sequence: Sequence): void {
    this.sequence = sequence;
    this.step();
  }

  private step(): void {
    while (this.sequence) {
      const { done, value } = this.sequence.next();
      if (done) {
        this.sequence = undefined;
        this.control.clear(COMMANDS);
        this.flag.raise();
      } else if (value !== 'clock high') return this.alarm.after(value);
      else if (!this.sclInput.level) return this.sclInput.listen(this.onClockReleased);
    }
  }

  private readonly onClockReleased = (): void => {
    this.sclInput.listen(undefined);
    this.step();
  };

  private get lowCycles(): number {
    return Math.ceil((this.divisor.value + EXTRA_BIT_CYCLES) / 2);
  }

  private get highCycles(): number {
    return Math.floor((this.divisor.value + EXTRA_BIT_CYCLES) / 2);
  }

  private collide(): void {
    this.status.set(BCL);
    this.abandon();
  }

  /** With the clock low: sets the data line, then raises the clock and keeps it high for a while. */
  private *raiseClock(data: Level): Sequence {
    this.scl.hold(0);
    this.sda.hold(data);
    yield this.lowCycles;
    this.scl.hold(1);
    yield 'clock high';
    yield this.highCycles;
  }

  private *exchangeBit(data: Level): Sequence<Level> {
    yield* this.raiseClock(data);
    const level = this.sdaInput.level;
    this.scl.hold(0);
    return level;
  }

  private *start(): Sequence {
    if (!this.sclInput.level || !this.sdaInput.level) return this.collide();
    yield this.highCycles;
    yield* this.signalStart();
  }

  private *restart(): Sequence {
    yield* this.raiseClock(1);
    if (!this.sdaInput.level) return this.collide();
    yield* this.signalStart();
  }

  private *signalStart(): Sequence {
    this.sda.hold(0);
    this.status.clear(P);
    this.status.set(S);
    yield this.highCycles;
    this.scl.hold(0);
  }

  private *stop(): Sequence {
    yield* this.raiseClock(0);
    this.sda.hold(1);
    if (!this.sdaInput.level) return this.collide();
    this.status.clear(S);
    this.status.set(P);
    yield this.highCycles;
  }

  private *transmit(byte: number): Sequence {
    this.status.set(TRSTAT | TBF);
    for (let bit = 7; bit >= 0; bit--) {
      const data = levelOf(byte & (1 << bit));
      if ((yield* this.exchangeBit(data)) < data) return this.collide();
    }
    this.status.clear(TBF);
    const refused = yield* this.exchangeBit(1);
    this.status.set(ACKSTAT, refused === 1);
    this.status.clear(TRSTAT);
  }

  private *receive(): Sequence {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte = (byte << 1) | (yield* this.exchangeBit(1));
    if (this.status.has(RBF)) this.status.set(I2COV);
    else this.received.value = byte;
    this.status.set(RBF);
  }

  private *acknowledge(): Sequence {
    yield* this.exchangeBit(levelOf(this.control.has(ACKDT)));
  }
}
