import type { Alarm, Clock } from '../../peripheral-host.ts';
import { FIN, MAX_SEGMENT_BYTES, PSH, SYN } from '../packets/tcp.ts';
import { cyclesIn } from '../../time.ts';

/** Above the 100 to 200 ms for which a stack may delay an acknowledgment. */
const FIRST_TIMEOUT_MS = 250;
const MAX_TIMEOUT_MS = 2000;
/** About a minute of silence. */
const MAX_TIMEOUTS = 32;
/** A board's window seldom holds the four segments that the usual three duplicates need. */
const DUPLICATES_FOR_LOSS = 2;
/** In place of congestion control: what a network chip can hold of a burst. */
const MAX_BYTES_IN_FLIGHT = 2 * MAX_SEGMENT_BYTES;
/** RFC 1122's, for a peer that names none. */
const DEFAULT_SEGMENT_BYTES = 536;
const NO_DATA: Buffer = Buffer.alloc(0);

/**
 * Sends a SYN, data and a FIN until each is acknowledged. Offsets count sequence numbers from the
 * SYN, which is 0.
 */
export class TcpSender {
  /** The first offset that is not acknowledged, and the first that was never sent. */
  acknowledged = 0;
  highest = 0;
  isEnding = false;
  private next = 0;
  /** From `dataStart` on. */
  private data = NO_DATA;
  private dataStart = 1;
  private window = 0;
  private segmentBytes = DEFAULT_SEGMENT_BYTES;
  private timeouts = 0;
  private silentTimeouts = 0;
  private duplicates = 0;
  private readonly timer: Alarm;

  constructor(
    clock: Clock,
    private readonly emit: (offset: number, flags: number, data: Buffer) => void,
    private readonly onTimeout: (hasGivenUp: boolean) => void,
  ) {
    this.timer = clock.createAlarm(() => this.timeOut());
  }

  get queuedBytes(): number {
    return this.data.length;
  }

  get isFinished(): boolean {
    return this.isEnding && this.acknowledged > this.dataEnd;
  }

  private get dataEnd(): number {
    return this.dataStart + this.data.length;
  }

  limitSegments(bytes: number | undefined): void {
    this.segmentBytes = Math.min(bytes || DEFAULT_SEGMENT_BYTES, MAX_SEGMENT_BYTES);
  }

  queue(bytes: Buffer): void {
    if (!this.isEnding) this.data = Buffer.concat([this.data, bytes]);
  }

  /** `isBare`: the segment is only an acknowledgment, so a duplicate suggests a loss. */
  acknowledge(offset: number, window: number, isBare: boolean): void {
    if (offset < this.acknowledged || offset > this.highest) return;
    const previousWindow = this.window;
    this.window = window;
    this.silentTimeouts = 0;
    if (offset > this.acknowledged) {
      const done = Math.min(offset, this.dataEnd) - this.dataStart;
      this.data = this.data.subarray(done);
      this.dataStart += done;
      this.acknowledged = offset;
      this.next = Math.max(this.next, offset);
      this.timeouts = this.duplicates = 0;
      this.timer.cancel();
    } else if (previousWindow === 0 && window > 0) {
      this.next = offset;
      this.timeouts = 0;
      this.timer.cancel();
    } else if (isBare && window === previousWindow && this.next > offset) {
      if (++this.duplicates === DUPLICATES_FOR_LOSS) this.next = offset;
    }
  }

  /** Sends what the peer has room for. */
  flush(): void {
    if (this.next === 0) this.send(SYN, NO_DATA);
    while (this.acknowledged > 0 && this.next < this.dataEnd) {
      const inFlight = this.next - this.acknowledged;
      const room = Math.min(this.window, MAX_BYTES_IN_FLIGHT) - inFlight;
      const wanted = Math.min(this.dataEnd - this.next, this.segmentBytes);
      // While an acknowledgment is due, wait for a small window to grow (RFC 813).
      if (room <= 0 || (inFlight > 0 && room < Math.min(wanted, this.window / 2))) break;
      this.sendData(Math.min(wanted, room));
    }
    if (this.isEnding && this.acknowledged > 0 && this.next === this.dataEnd) {
      this.send(FIN, NO_DATA);
    }
    const isWaiting = this.highest > this.acknowledged || this.data.length > 0;
    if (!isWaiting || this.timer.pending) return;
    this.timer.after(cyclesIn(Math.min(FIRST_TIMEOUT_MS * 2 ** this.timeouts, MAX_TIMEOUT_MS)));
  }

  /** Everything that is not acknowledged goes again. */
  rewind(): void {
    this.next = this.acknowledged;
  }

  stop(): void {
    this.timer.cancel();
  }

  private sendData(length: number): void {
    const start = this.next - this.dataStart;
    this.send(PSH, this.data.subarray(start, start + length));
  }

  private send(flags: number, data: Buffer): void {
    const offset = this.next;
    this.next += data.length || 1;
    this.highest = Math.max(this.highest, this.next);
    this.emit(offset, flags, data);
  }

  private timeOut(): void {
    if (++this.silentTimeouts > MAX_TIMEOUTS) return this.onTimeout(true);
    this.timeouts++;
    this.rewind();
    // A zero-window probe: the board must answer it, in case its window update was lost.
    if (this.window === 0 && this.acknowledged > 0 && this.data.length > 0) this.sendData(1);
    this.flush();
    this.onTimeout(false);
  }
}
