/** Data frames: between the module's message format and Ethernet's, and their time on the air. */
import { MAX_FRAME_BYTES } from '../../network/packets/ethernet.ts';
import type { Alarm } from '../../peripheral-host.ts';
import { microseconds } from '../../time.ts';
import { isGroupAddressed, MAC_BYTES } from '../frames.ts';
import type { WifiConnection } from './connection.ts';
import type { ModuleContext } from './module-context.ts';
import { INFRASTRUCTURE } from './profile.ts';

const SNAP = [0xaa, 0xaa, 0x03, 0, 0, 0];
const [DATA_OUT, DATA_IN, STANDARD_DATA] = [1, 3, 1];
const OUT_PREFIX_BYTES = 4;
const OUT_HEADER_BYTES = 18;
/** Contention, preamble and acknowledgement. */
const AIR_OVERHEAD_MICROSECONDS = 200;

export function dataMessage(frame: Uint8Array): Uint8Array {
  const length = [frame.length >> 8, frame.length & 0xff];
  const prefix = [DATA_IN, STANDARD_DATA, 0, 0, 0, 0, 0, 0, ...length, ...SNAP];
  const message = new Uint8Array(prefix.length + frame.length);
  message.set(prefix);
  message.set(frame, prefix.length);
  return message;
}

/** Sends frames one after another. The pool of their buffers bounds the queue. */
export class Transmitter {
  private readonly queue: { frame: Uint8Array; done: () => void }[] = [];
  private readonly sent: Alarm;

  constructor(
    private readonly context: ModuleContext,
    private readonly connection: WifiConnection,
    private readonly receive: (frame: Uint8Array) => void,
  ) {
    this.sent = context.createAlarm(() => this.finish());
  }

  take(message: Uint8Array, source: Uint8Array, done: () => void): void {
    const frame = message.subarray(OUT_PREFIX_BYTES);
    const wellFormed =
      message[0] === DATA_OUT &&
      message[1] === STANDARD_DATA &&
      message.length >= OUT_HEADER_BYTES &&
      SNAP.every((byte, index) => frame[MAC_BYTES + index] === byte);
    if (!wellFormed || frame.length > MAX_FRAME_BYTES) {
      this.context.fault('a data frame lacks its header or is too long');
      return done();
    }
    frame.set(source, MAC_BYTES);
    if (this.queue.push({ frame, done }) === 1) this.begin();
  }

  private begin(): void {
    const bits = 8 * this.queue[0].frame.length;
    this.sent.after(
      this.connection.cyclesOffChannel +
        microseconds(AIR_OVERHEAD_MICROSECONDS + bits / this.context.variant.airMegabits),
    );
  }

  private finish(): void {
    const [{ frame, done }] = this.queue.splice(0, 1);
    this.context.medium.transmit(frame);
    // An access point repeats a broadcast to all of its stations, and the sender's passes it on.
    if (isGroupAddressed(frame) && this.connection.networkType === INFRASTRUCTURE)
      this.receive(frame);
    done();
    if (this.queue.length > 0) this.begin();
  }
}
