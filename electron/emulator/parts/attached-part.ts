import type { PartReading } from '../../../shared/bench/bench-state.ts';
import { pinNumber } from '../../../shared/bench/part-fields.ts';
import type { Board } from '../board/board.ts';
import type { I2cDevice } from '../board/i2c-device.ts';
import type { Alarm } from '../peripheral-host.ts';
import type { Unsubscribe } from '../signals/emitter.ts';
import type { Driver, Net } from '../signals/net.ts';
import { CYCLES_PER_MS } from '../time.ts';

/** A contact wins over a pin's output, and loses to `Board.drivePin`. */
export const CONTACT_OHMS = 20;
/** How long a part shows that it was spoken to. */
export const ACTIVE_MS = 100;

export interface AttachedPart {
  read(): PartReading;
  /** The user works it. The value is within the range in its facts. */
  operate?(value: number): void;
  /** What it keeps when it is rewired, and without power. */
  memory?: Uint8Array;
}

/** A part's hold on the board. All that is made through it is undone when the part is removed. */
export class Leads {
  private readonly connections: Unsubscribe[] = [];

  constructor(private readonly board: Board) {}

  get nowMs(): number {
    return this.board.processor.time.now / CYCLES_PER_MS;
  }

  net(pin: string): Net {
    return this.board.net(pinNumber(pin));
  }

  highMs(pin: string): number {
    return this.net(pin).highCycles / CYCLES_PER_MS;
  }

  driver(pin: string): Driver {
    const net = this.net(pin);
    const driver = net.addDriver();
    this.connections.push(() => net.removeDriver(driver));
    return driver;
  }

  onEdge(pin: string, listener: (level: 0 | 1) => void): void {
    this.connections.push(this.net(pin).edges.listen(listener));
  }

  /** Gives the function that sets it for a time, in place of any earlier one. */
  timer(callback: () => void): (atMs: number) => void {
    const alarm: Alarm = this.board.processor.time.createAlarm(callback);
    this.connections.push(() => alarm.cancel());
    return (atMs) => alarm.at(Math.ceil(atMs * CYCLES_PER_MS));
  }

  joinBus({ scl, sda }: { scl: string; sda: string }, device: I2cDevice): void {
    this.connections.push(this.board.attachI2cDevice(device, this.net(scl), this.net(sda)));
  }

  disconnect(): void {
    for (const undo of this.connections.splice(0)) undo();
  }
}
