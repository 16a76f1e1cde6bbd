import type { Medium } from '../../network/medium.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { fillWithNoise } from '../../random.ts';
import type { ChipHost } from '../chip-host.ts';
import type { Variant } from './variants.ts';

const LARGEST_BUFFER_BYTES = 8192;

/** What the parts of a radio module share. The parts are made anew at each reset. */
export class ModuleContext {
  private alarms: Alarm[] = [];
  private readonly noise = new Uint8Array(LARGEST_BUFFER_BYTES);

  constructor(
    readonly host: ChipHost,
    readonly variant: Variant,
    readonly medium: Medium,
  ) {
    fillWithNoise(this.noise, host.seed);
  }

  /** The module does not clear the memory that it gives out. */
  newBuffer(size: number): Uint8Array {
    return this.noise.slice(0, size);
  }

  createAlarm(callback: () => void): Alarm {
    const alarm = this.host.time.createAlarm(callback);
    this.alarms.push(alarm);
    return alarm;
  }

  /** Ends all that the present parts have under way. */
  dropAlarms(): void {
    for (const alarm of this.alarms) alarm.cancel();
    this.alarms = [];
  }

  fault(problem: string): void {
    this.host.reportFault(`${this.variant.name}: ${problem}`);
  }

  unmodelled(what: string): void {
    this.host.reportUnmodelled(`${what} of the ${this.variant.name}`);
  }
}
