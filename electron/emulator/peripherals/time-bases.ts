import type { Clock, PeripheralHost } from '../peripheral-host.ts';
import type { Emitter } from '../signals/emitter.ts';
import type { Timer } from './timer.ts';

const SYNC_NONE = 0;
export const SYNC_OWN = 0x1f;
const SYNC_FIRST_COMPARE = 0x01;
const SYNC_FIRST_TIMER = 0x0b;
const SYNC_FIRST_CAPTURE = 0x14;
const SYNCING_CAPTURES = 4;
const SYNC_ADC = 0x1b;
const SELECT_SYSTEM_CLOCK = 7;

/** The clocks (OCTSEL, ICTSEL) and events (SYNCSEL) that capture and compare units choose from. */
export class TimeBases {
  private readonly events = new Map<number, Emitter>();

  constructor(
    private readonly host: PeripheralHost,
    private readonly timers: readonly Timer[],
    conversions: Emitter,
  ) {
    timers.forEach((timer, index) => this.events.set(SYNC_FIRST_TIMER + index, timer.periodEnded));
    this.events.set(SYNC_ADC, conversions);
  }

  addCompare(unit: number, event: Emitter): void {
    this.events.set(SYNC_FIRST_COMPARE + unit - 1, event);
  }

  addCapture(unit: number, event: Emitter): void {
    if (unit <= SYNCING_CAPTURES) this.events.set(SYNC_FIRST_CAPTURE + unit - 1, event);
  }

  /** `timerOrder` lists the timers that the values of the unit's clock field stand for. */
  clock(selection: number, timerOrder: readonly number[]): Clock | undefined {
    if (selection === SELECT_SYSTEM_CLOCK) return this.host.systemClock;
    return this.timers[timerOrder[selection] - 1]?.ticks;
  }

  syncTimer(selection: number): Timer | undefined {
    return this.timers[selection - SYNC_FIRST_TIMER];
  }

  syncEvent(selection: number): Emitter | undefined {
    const event = this.events.get(selection);
    if (!event && selection !== SYNC_NONE && selection !== SYNC_OWN) {
      this.host.reportUnmodelled(`The capture and compare sync source SYNCSEL = ${selection}`);
    }
    return event;
  }
}
