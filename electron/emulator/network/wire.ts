import type { Alarm, Clock } from '../peripheral-host.ts';
import { cyclesIn } from '../time.ts';

const LATENCY_MS = 0.2;
/** Preamble, CRC and the gap between frames. */
const OVERHEAD_BYTES = 24;
/** A switch's queue. A burst of datagrams past it is dropped; TCP never comes near it. */
const MAX_QUEUED_FRAMES = 256;
/** A frame that is held back for the next to overtake it goes on alone after this long. */
const MAX_HOLD_MS = 20;

export interface Impairment {
  lossPercent: number;
  reorderPercent: number;
}

/** One direction of the link: frames take time, and may be lost or overtaken. */
export class Wire {
  impairment: Impairment = { lossPercent: 0, reorderPercent: 0 };
  private readonly queue: Uint8Array[] = [];
  private held?: Uint8Array;
  private readonly arrival: Alarm;
  private readonly release: Alarm;

  constructor(
    clock: Clock,
    private readonly bitsPerSecond: number,
    private readonly random: () => number,
    private readonly deliver: (frame: Uint8Array) => void,
  ) {
    this.arrival = clock.createAlarm(() => this.arrive());
    this.release = clock.createAlarm(() => this.releaseHeld());
  }

  send(frame: Uint8Array): void {
    if (this.happens(this.impairment.lossPercent)) return;
    if (!this.held && this.happens(this.impairment.reorderPercent)) {
      this.held = frame;
      this.release.after(cyclesIn(MAX_HOLD_MS));
      return;
    }
    this.enqueue(frame);
    this.releaseHeld();
  }

  private happens(percent: number): boolean {
    return percent > 0 && this.random() * 100 < percent;
  }

  private releaseHeld(): void {
    if (this.held) this.enqueue(this.held);
    this.held = undefined;
    this.release.cancel();
  }

  private enqueue(frame: Uint8Array): void {
    if (this.queue.length >= MAX_QUEUED_FRAMES) return;
    if (this.queue.push(frame) === 1) this.startNext(LATENCY_MS);
  }

  private startNext(delayMs: number): void {
    const bits = (this.queue[0].length + OVERHEAD_BYTES) * 8;
    this.arrival.after(cyclesIn(delayMs + (bits * 1000) / this.bitsPerSecond));
  }

  private arrive(): void {
    const [frame] = this.queue.splice(0, 1);
    if (this.queue.length > 0) this.startNext(0);
    this.deliver(frame);
  }
}
