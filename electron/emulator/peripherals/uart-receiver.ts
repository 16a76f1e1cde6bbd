import type { Alarm, Clock } from '../peripheral-host.ts';
import { EdgeLog } from '../signals/edge-log.ts';
import type { Level } from '../signals/waveform.ts';
import type { UartFormat } from './uart-format.ts';

export interface ReceiverOwner {
  format(): UartFormat;
  /** A character, with its error marks. */
  received(character: number): void;
}

/** The receive shift register: turns the edges of a line into characters. */
export class UartReceiver {
  private readonly log = new EdgeLog();
  private readonly alarm: Alarm;
  private frameStart = 0;

  constructor(
    private readonly clock: Clock,
    private readonly owner: ReceiverOwner,
  ) {
    this.alarm = clock.createAlarm(() => this.finishFrame());
  }

  get busy(): boolean {
    return this.alarm.pending;
  }

  abort(): void {
    this.alarm.cancel();
  }

  edge(level: Level): void {
    const now = this.clock.now;
    const { bitCycles, stopBit } = this.owner.format();
    if (!this.busy) {
      if (level) return;
      this.frameStart = now;
      this.log.begin(0);
      this.alarm.after((stopBit + 0.5) * bitCycles);
    } else if (level && now - this.frameStart < bitCycles / 2) {
      // The line is high again at the middle of the start bit: a glitch.
      this.abort();
    } else {
      this.log.addEdge(now);
    }
  }

  private finishFrame(): void {
    const format = this.owner.format();
    let frame = 0;
    for (let bit = 1; bit <= format.stopBit; bit++) {
      const middle = this.frameStart + (bit + 0.5) * format.bitCycles;
      frame |= this.log.levelBefore(middle) << bit;
    }
    this.owner.received(format.decode(frame));
  }
}
