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

  constructor(host: PeripheralHost) {
    super(host);
    this.control = this.register('PMCON');
    this.mode = this.register('PMMODE', {
      readOnly: BUSY,
      read: () => this.mode.value | (this.busy ? BUSY : 0),
    });
    this.address = this.register('PMADDR');
    this.data = this.register('PMDIN1', {
      read: () => this.readData(),
      written: (_, byteMask) => byteMask & 0xff && this.writeData(),
    });
    for (const name of ['PMDOUT2', 'PMDIN2', 'PMAEN']) this.register(name);
    this.register('PMSTAT', { readOnly: ALL_BITS });
    this.flag = new InterruptFlag(host, 'PMP');
    this.cycleEnded = this.clock.createAlarm(() => this.flag.raise());
  }

  protected reset(): void {
    this.busyUntil = 0;
    this.cycleEnded.cancel();
  }

  protected override stopsInIdle(): boolean {
    return this.control.has(PSIDL);
  }

  private get busy(): boolean {
    return this.clock.now < this.busyUntil;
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

  private writeData(): void {
    const address = this.beginCycle();
    if (address === undefined) return;
    this.device?.write(address, this.data.value & 0xff);
    if (this.mode.has(MODE16)) this.device?.write(address, this.data.value >> 8);
  }

  /** The address of the new bus cycle. None begins while the port is off or busy. */
  private beginCycle(): number | undefined {
    const { control, mode } = this;
    if (!control.has(PMPEN) || this.busy) return undefined;
    if (mode.field(MODE) < FIRST_MASTER_MODE) {
      this.host.reportUnmodelled('The slave modes of the parallel port');
      return undefined;
    }
    if (!this.device) this.host.reportUnmodelled('The pins of the parallel port');

    const strobe = mode.field(WAITM);
    const dataCycles = strobe ? mode.field(WAITB) + strobe + mode.field(WAITE) + 1 : 1;
    const cycles = control.field(ADRMUX) + dataCycles * (mode.has(MODE16) ? 2 : 1);
    // BUSY is set for all but the last instruction cycle of the operation.
    this.busyUntil = this.clock.now + cycles - 1;
    if (mode.field(IRQM) === IRQ_EACH_CYCLE) this.cycleEnded.after(cycles);

    const address = this.address.value;
    const counting = COUNTING_BITS_BY_CSF[control.field(CSF)];
    const next = address + STEP_BY_INCM[mode.field(INCM)];
    this.address.value = (address & ~counting) | (next & counting);
    return address;
  }
}
