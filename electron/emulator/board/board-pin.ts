import type { PinState } from '../../../shared/boards/pin-state.ts';
import type { IoPin } from '../../../shared/boards/pins.ts';
import type { Clock } from '../peripheral-host.ts';
import type { Pad } from '../peripherals/pad.ts';
import type { Driver } from '../signals/net.ts';

/** An I/O pin of the connector, as the outside world meets it. */
export class BoardPin {
  /** What the user drives the pin with, apart from any attached part. */
  readonly source: Driver;
  private sampledAt = 0;
  private sampledHighCycles = 0;
  private duty = 0;

  constructor(
    readonly facts: IoPin,
    readonly pad: Pad,
    private readonly time: Clock,
  ) {
    this.source = pad.net.addDriver();
  }

  get isFloatingInput(): boolean {
    return !this.pad.analog && !this.pad.isOutput && this.pad.net.floating;
  }

  sample(functions: string[]): PinState {
    const { pad } = this;
    const { level, floating, volts, highCycles } = pad.net;
    const elapsed = this.time.now - this.sampledAt;
    // With no time gone by, as in a pause, a pin that was toggling keeps its last figure.
    if (elapsed > 0) this.duty = (highCycles - this.sampledHighCycles) / elapsed;
    else if (Number.isInteger(this.duty)) this.duty = level;
    this.sampledAt += elapsed;
    this.sampledHighCycles = highCycles;

    const direction = pad.isOutput ? 'output' : pad.analog ? 'analog' : 'input';
    const { pull } = pad;
    const duty = Math.min(Math.max(this.duty, 0), 1);
    return { pin: this.facts.number, direction, level, floating, pull, volts, functions, duty };
  }
}
