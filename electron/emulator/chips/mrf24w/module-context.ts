import type { Medium } from '../../network/medium.ts';
import type { Alarm } from '../../peripheral-host.ts';
import type { ChipHost } from '../chip-host.ts';
import type { Variant } from './variants.ts';

/** What the parts of a radio module share. The parts are made anew at each reset. */
export class ModuleContext {
  private alarms: Alarm[] = [];

  constructor(
    readonly host: ChipHost,
    readonly variant: Variant,
    readonly medium: Medium,
  ) {}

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
