import type { Clock, PeripheralHost, PowerState } from '../peripheral-host.ts';
import { GatedClock } from '../signals/clocks.ts';
import { Sfr } from './sfr.ts';

export interface RegisterBehaviour {
  /** Bits that a write leaves alone. */
  readOnly?: number;
  /** Bits that firmware can clear but not set. */
  clearOnly?: number;
  /** While this is false, writes are ignored. */
  writable?(): boolean;
  /** Before a write is stored: the moment to bring lazy state up to date. */
  beforeWrite?(): void;
  /** After a write is stored. */
  written?(previous: number, byteMask: number): void;
  /** In place of all the above, which saves a call: for a data register that takes every byte. */
  write?(value: number, byteMask: number): void;
  read?(): number;
}

/** What all on-chip modules share: registers, reset, the PMD switch and a clock that can stop. */
export abstract class Peripheral {
  /** Instruction cycles, standing still whenever this module does. */
  readonly clock = new GatedClock();
  protected power: PowerState = 'run';
  /** A separate object, for speed: all modules share the handlers' code, which reads it. */
  protected readonly gate = { isDisabled: false };
  private readonly owned: Sfr[] = [];

  constructor(protected readonly host: PeripheralHost) {
    host.onReset((cause) => {
      this.power = 'run';
      this.gate.isDisabled = false;
      this.resetModule(cause === 'power-on');
    });
    host.onPowerChange((state) => {
      this.power = state;
      this.updateClock();
      this.powerChanged?.();
    });
  }

  /** Its bit in the PMD registers. A disabled module is held in reset. */
  setDisabled(disabled: boolean): void {
    if (disabled === this.gate.isDisabled) return;
    this.gate.isDisabled = disabled;
    if (disabled) this.resetModule(false);
  }

  /** Called when the registers have their reset values. */
  protected abstract reset(powerOn: boolean): void;
  protected powerChanged?(): void;
  /** Its "stop in Idle" bit. */
  protected stopsInIdle?(): boolean;

  protected clockSource(): Clock | undefined {
    return this.host.systemClock;
  }

  protected updateClock(): void {
    const stopped = this.power === 'idle' && this.stopsInIdle?.();
    this.clock.setSource(stopped ? undefined : this.clockSource());
  }

  protected register(name: string, behaviour: RegisterBehaviour = {}): Sfr {
    const { gate } = this;
    const sfr = new Sfr(this.host, name);
    const { readOnly = 0, clearOnly = 0, writable, beforeWrite, written, read } = behaviour;
    const freeBits = sfr.mask & ~readOnly & ~clearOnly;
    this.owned.push(sfr);
    const write = (value: number, byteMask: number): void => {
      if (gate.isDisabled || writable?.() === false) return;
      beforeWrite?.();
      const previous = sfr.value;
      const changed = byteMask & (freeBits | (clearOnly & ~value));
      sfr.value = (previous & ~changed) | (value & changed);
      written?.(previous, byteMask);
    };
    this.host.registers.map(sfr.address, { read, write: behaviour.write ?? write });
    return sfr;
  }

  private resetModule(powerOn: boolean): void {
    for (const sfr of this.owned) sfr.value = sfr.resetValue;
    this.updateClock();
    this.reset(powerOn);
  }
}

export const ALL_BITS = 0xffff;
