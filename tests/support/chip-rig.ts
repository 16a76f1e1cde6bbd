import type { ChipHost } from '../../electron/emulator/chips/chip-host.ts';
import { Processor } from '../../electron/emulator/cpu/processor.ts';
import type { SpiDevice } from '../../electron/emulator/signals/spi-device.ts';
import { microseconds } from '../../electron/emulator/time.ts';

/** A clock and a notebook, for a test that plays a chip's driver. */
export class ChipRig implements ChipHost {
  readonly reports: string[] = [];
  readonly seed = 1;
  private readonly processor = new Processor();
  readonly time = this.processor.time;

  constructor() {
    this.processor.holdInReset(true);
  }

  reportFault(message: string) {
    this.reports.push(message);
  }

  reportUnmodelled(what: string) {
    this.reports.push(`not modelled: ${what}`);
  }

  wait(us: number) {
    this.processor.runUntil(this.time.now + microseconds(us));
  }

  /** All that was reported since the last call, as one text. */
  takeReports() {
    return this.reports.splice(0).join('\n');
  }
}

/** One period of chip select. Gives the bytes that came back. */
export function transact(device: SpiDevice, ...bytes: number[]) {
  device.select();
  const reply = bytes.map((byte) => device.exchange(byte));
  device.deselect(false);
  return reply;
}
