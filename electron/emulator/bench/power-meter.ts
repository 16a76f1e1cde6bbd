import type { PowerShares } from '../../../shared/bench/bench-state.ts';
import type { Processor } from '../cpu/processor.ts';
import type { PowerState } from '../peripheral-host.ts';

/** Times the power states. The kernel idles between its ticks, so one look would say little. */
export class PowerMeter {
  private cycles: PowerShares = { run: 0, idle: 0, sleep: 0 };
  private shares: PowerShares = { run: 1, idle: 0, sleep: 0 };
  private state: PowerState;
  private since: number;

  constructor(private readonly processor: Processor) {
    this.state = processor.powerState;
    this.since = processor.time.now;
    processor.onPowerChange((state) => this.enter(state));
  }

  /** With no time gone by, as in a pause, the last figures stand. */
  take(): PowerShares {
    this.enter(this.state);
    const { run, idle, sleep } = this.cycles;
    const total = run + idle + sleep;
    if (total > 0) this.shares = { run: run / total, idle: idle / total, sleep: sleep / total };
    this.cycles = { run: 0, idle: 0, sleep: 0 };
    return this.shares;
  }

  private enter(state: PowerState): void {
    const { now } = this.processor.time;
    this.cycles[this.state] += now - this.since;
    this.since = now;
    this.state = state;
  }
}
