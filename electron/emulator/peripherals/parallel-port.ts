import { masksOf } from '../../../shared/pic24/registers.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import { InterruptFlag } from './interrupt-flag.ts';
import { ALL_BITS, Peripheral } from './peripheral.ts';
import type { Sfr } from './sfr.ts';

const { PMPEN, PSIDL, ADRMUX, CSF } = masksOf('PMCON');
const { BUSY, IRQM, INCM, MODE16, MODE, WAITB, WAITM, WAITE } = masksOf('PMMODE');

const FIRST_MASTER_MODE = 2;
const IRQ_EACH_CYCLE = 1;
const STEP_BY_INCM = [0, 1, -1, 0];
/** The chip-select bits that CSF takes from the top of the address do not count up or down. */
const COUNTING_BITS_BY_CSF = [0xffff, 0x7fff, 0x3fff, 0x3fff];

/** A chip on the parallel bus. `address` is PMADDR as it was when the bus cycle began. */
export interface ParallelDevice {
  read(address: number): number;
  write(address: number, byte: number): void;
}

interface Setup {
  readonly isMaster: boolean;
  readonly cycles: number;
  readonly interrupts: boolean;
  readonly step: number;
  readonly countingBits: number;
}

/** The parallel master port, by whole bus cycles: its pins show no waveforms. */
export class ParallelPort extends Peripheral {
  device?: ParallelDevice;
  private readonly control: Sfr;
  private readonly mode: Sfr;
  private readonly address: Sfr;
  private readonly data: Sfr;
  private readonly flag: InterruptFlag;
  private readonly cycleEnded: Alarm;
  private busyUntil = 0;
  /** Worked out from PMCON and PMMODE when first needed. */
  private setup?: Setup;

  constructor(host: PeripheralHost) {
    super(host);
    this.control = this.register('PMCON', {
      // Drivers switch the port on and off around every access.
      written: (old) => (old ^ this.control.value) & ~PMPEN && (this.setup = undefined),
    });
    this.mode = this.register('PMMODE', {
      readOnly: BUSY,
      read: () => this.readMode(),
      written: (old) => old !== this.mode.value && (this.setup = undefined),
    });
    this.address = this.register('PMADDR');
    this.data = this.register('PMDIN1', {
      read: () => this.readData(),
      write: (word, byteMask) => this.writeData(word, byteMask),
    });
    for (const name of ['PMDOUT2', 'PMDIN2', 'PMAEN']) this.register(name);
    this.register('PMSTAT', { readOnly: ALL_BITS });
    this.flag = new InterruptFlag(host, 'PMP');
    this.cycleEnded = this.clock.createAlarm(() => this.flag.raise());
  }

  protected reset(): void {
    this.busyUntil = 0;
    this.setup = undefined;
    this.cycleEnded.cancel();
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(PSIDL);
  }

  private readMode(): number {
    const { now } = this.clock;
    this.predictMode(now);
    return this.mode.value | (now < this.busyUntil ? BUSY : 0);
  }

  /** Drivers poll BUSY around every bus cycle. */
  private predictMode(now: number): void {
    const { address, value } = this.mode;
    this.host.registers.predictStatus(
      address,
      value | BUSY,
      Math.max(this.busyUntil - now, 0),
      value,
    );
  }

  /** Gives what the previous bus cycle read, and starts another. */
  private readData(): number {
    const held = this.data.value;
    const address = this.beginCycle();
    if (address === undefined) return held;
    const low = this.device?.read(address) ?? 0;
    const high = this.mode.has(MODE16) ? (this.device?.read(address) ?? 0) : held >> 8;
    this.data.value = (high << 8) | low;
    return held;
  }

  private writeData(word: number, byteMask: number): void {
    if (this.gate.isDisabled) return;
    this.data.value = word;
    const address = byteMask & 0xff ? this.beginCycle() : undefined;
    if (address === undefined) return;
    this.device?.write(address, word & 0xff);
    if (this.mode.has(MODE16)) this.device?.write(address, word >> 8);
  }

  /** The address of the new bus cycle. None begins while the port is off or busy. */
  private beginCycle(): number | undefined {
    const { now } = this.clock;
    if (!this.control.has(PMPEN) || now < this.busyUntil) return undefined;
    const { isMaster, cycles, interrupts, step, countingBits } = (this.setup ??= this.readSetup());
    if (!isMaster) {
      this.host.reportUnmodelled('The slave modes of the parallel port');
      return undefined;
    }
    if (!this.device) this.host.reportUnmodelled('The pins of the parallel port');

    // BUSY is set for all but the last instruction cycle of the operation.
    this.busyUntil = now + cycles - 1;
    this.predictMode(now);
    if (interrupts) this.cycleEnded.after(cycles);

    const address = this.address.value;
    if (step) this.address.value = (address & ~countingBits) | ((address + step) & countingBits);
    return address;
  }

  private readSetup(): Setup {
    const { control, mode } = this;
    const strobe = mode.field(WAITM);
    const dataCycles = strobe ? mode.field(WAITB) + strobe + mode.field(WAITE) + 1 : 1;
    return {
      isMaster: mode.field(MODE) >= FIRST_MASTER_MODE,
      cycles: control.field(ADRMUX) + dataCycles * (mode.has(MODE16) ? 2 : 1),
      interrupts: mode.field(IRQM) === IRQ_EACH_CYCLE,
      step: STEP_BY_INCM[mode.field(INCM)],
      countingBits: COUNTING_BITS_BY_CSF[control.field(CSF)],
    };
  }
}
