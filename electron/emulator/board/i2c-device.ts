import { SUPPLY_VOLTS } from '../../../shared/boards/pins.ts';
import type { Unsubscribe } from '../signals/emitter.ts';
import type { Driver, Net } from '../signals/net.ts';
import { type Level, levelOf } from '../signals/waveform.ts';

const PULL_UP_OHMS = 4700;
const ACKNOWLEDGE_CLOCK = 9;

/** A chip on an I2C bus, by whole bytes. */
export interface I2cDevice {
  /** Called after every start, with the 7-bit address. True acknowledges it. */
  start(address: number, reading: boolean): boolean;
  /** True acknowledges the byte. */
  write(byte: number): boolean;
  read(): number;
  /** A stop has ended a transfer that this chip acknowledged. */
  stop?(): void;
}

/**
 * Ties a device, with its pull-up resistors, to two nets. It follows the lines bit by bit, so it
 * answers firmware that works them through the ports as well as an I2C module.
 */
export class I2cAttachment {
  private readonly data: Driver;
  private readonly connections: Unsubscribe[];
  private phase: 'idle' | 'address' | 'write' | 'read' = 'idle';
  private addressed = false;
  /** Rising clock edges in this byte. */
  private clocks = 0;
  private byte = 0;
  private acknowledged = false;

  constructor(
    scl: Net,
    private readonly sda: Net,
    private readonly device: I2cDevice,
  ) {
    const pullUps = [scl, sda].map((net) => {
      const resistor = net.addDriver();
      resistor.drive(SUPPLY_VOLTS, PULL_UP_OHMS);
      return () => net.removeDriver(resistor);
    });
    this.data = sda.addDriver();
    this.connections = [
      scl.edges.listen((level) => this.clockChanged(level)),
      sda.edges.listen((level) => scl.level && this.conditionSeen(level)),
      () => sda.removeDriver(this.data),
      ...pullUps,
    ];
  }

  detach(): void {
    for (const disconnect of this.connections) disconnect();
  }

  /** Data that changes under a high clock is a stop if it rises, and a start if it falls. */
  private conditionSeen(level: Level): void {
    if (level && this.addressed) this.device.stop?.();
    this.addressed = false;
    this.phase = level ? 'idle' : 'address';
    this.clocks = 0;
  }

  private clockChanged(level: Level): void {
    if (this.phase === 'idle') return;
    if (level) this.sample();
    else if (this.clocks === ACKNOWLEDGE_CLOCK) this.beginByte();
    else if (this.clocks === ACKNOWLEDGE_CLOCK - 1) this.endByte();
    else if (this.phase === 'read') this.putBit();
  }

  private sample(): void {
    if (++this.clocks < ACKNOWLEDGE_CLOCK) this.byte = ((this.byte << 1) | this.sda.level) & 0xff;
    else if (this.phase === 'read') this.acknowledged = !this.sda.level;
  }

  private endByte(): void {
    const { byte, phase, device } = this;
    if (phase === 'address') this.addressed = device.start(byte >> 1, (byte & 1) === 1);
    this.acknowledged =
      phase === 'address' ? this.addressed : phase === 'write' && device.write(byte);
    this.data.output(levelOf(!this.acknowledged), true);
  }

  private beginByte(): void {
    this.clocks = 0;
    if (!this.acknowledged) this.phase = 'idle';
    else if (this.phase === 'address') this.phase = this.byte & 1 ? 'read' : 'write';
    if (this.phase !== 'read') return this.data.release();
    this.byte = this.device.read();
    this.putBit();
  }

  /** Sampling shifts the byte up, so the next bit is always its highest. */
  private putBit(): void {
    this.data.output(levelOf(this.byte & 0x80), true);
  }
}
