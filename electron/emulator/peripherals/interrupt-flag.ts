import { irqOf } from '../../../shared/pic24/interrupts.ts';
import type { PeripheralHost } from '../peripheral-host.ts';
import { Sfr } from './sfr.ts';

/** A peripheral's bit in the IFS registers. */
export class InterruptFlag {
  private readonly irq: number;
  private readonly flags: Sfr;

  constructor(
    private readonly host: PeripheralHost,
    name: string,
  ) {
    this.irq = irqOf(name);
    this.flags = new Sfr(host, `IFS${this.irq >> 4}`);
  }

  /** Raising it again would change nothing, so a periodic source can rest until it is cleared. */
  get raised(): boolean {
    return this.flags.has(1 << (this.irq & 15));
  }

  raise(): void {
    this.host.raiseInterrupt(this.irq);
  }

  onCleared(listener: () => void): void {
    this.host.onInterruptCleared(this.irq, listener);
  }
}
