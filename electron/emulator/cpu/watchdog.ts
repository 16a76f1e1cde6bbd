import { CONFIG_WORD_1, CYCLES_PER_SECOND } from '../../../shared/pic24/memory-map.ts';
import type { Alarm, PeripheralHost } from '../peripheral-host.ts';
import type { ProgramMemory } from './program-memory.ts';

const LOW_POWER_RC_HZ = 31_000;

// Fields of configuration word 1.
const WDTPS = 0x000f;
const FWPSA = 0x0010;
const WINDIS = 0x0040;
const FWDTEN = 0x0080;

export class Watchdog {
  private readonly alarm: Alarm;
  private configuration = 0;

  constructor(
    private readonly host: PeripheralHost,
    private readonly flash: ProgramMemory,
    onTimeout: () => void,
  ) {
    this.alarm = host.time.createAlarm(onTimeout);
  }

  /** The configuration words are read at a reset. */
  reset(): void {
    this.configuration = this.flash.read(CONFIG_WORD_1);
    this.alarm.cancel();
    this.setSoftwareEnable(false);
  }

  /** SWDTEN. */
  setSoftwareEnable(enabled: boolean): void {
    if (!enabled && !(this.configuration & FWDTEN)) this.alarm.cancel();
    else if (!this.alarm.pending) this.start();
  }

  clear(): void {
    if (this.alarm.pending) this.start();
  }

  private start(): void {
    const { configuration } = this;
    if (!(configuration & WINDIS)) this.host.reportUnmodelled("The watchdog's window");
    const ticks = (configuration & FWPSA ? 128 : 32) << (configuration & WDTPS);
    this.alarm.after(Math.round((ticks * CYCLES_PER_SECOND) / LOW_POWER_RC_HZ));
  }
}
