/** What the processor core offers to the peripherals and to everything else on the board. */

export interface Alarm {
  readonly pending: boolean;
  /** Fires once when the clock reaches `cycle`, replacing any earlier time. */
  at(cycle: number): void;
  after(cycles: number): void;
  cancel(): void;
}

/** Emulated time, in instruction cycles (16 million a second). Exact during a register access. */
export interface Clock {
  readonly now: number;
  /** While `callback` runs, `now` is the time that the alarm was set for. */
  createAlarm(callback: () => void): Alarm;
}

export interface RegisterHandler {
  /** Gives the 16-bit value, with any side effect of reading. Default: the stored word. */
  read?(): number;
  /**
   * `value` is the whole new word; for a byte write the other half is the stored word's. `mask`
   * is 0xFFFF, 0x00FF or 0xFF00. The handler stores what it wants kept. Default: store `bits`.
   */
  write?(value: number, mask: number): void;
  /** Default: all. */
  bits?: number;
}

export interface RegisterBus {
  /** The stored words, indexed by `address >> 1`. Using them has no side effects. */
  readonly words: Uint16Array;
  /** Claims a register, before firmware runs. An access to one that nobody claimed is reported once. */
  map(address: number, handler?: RegisterHandler): void;
  /**
   * Says in advance what a status register will hold, so that translated code can poll it without
   * calling its handler. The register at `address` reads as `word` for `cycles`, and as `laterWord`
   * afterwards. Reading it must have no side effect.
   *
   * Call this during a register access. It holds until the next access, alarm or change from
   * outside.
   */
  predictStatus(address: number, word: number, cycles: number, laterWord: number): void;
}

export type PowerState = 'run' | 'idle' | 'sleep';
export type ResetCause = 'power-on' | 'pin' | 'software' | 'watchdog' | 'fault';

export interface PeripheralHost {
  /** Always runs: the world outside the chip, the crystal of the RTCC, the watchdog. */
  readonly time: Clock;
  /** Stands still in Sleep, as the oscillator does: timers, UARTs, SPI. */
  readonly systemClock: Clock;
  readonly registers: RegisterBus;
  /** Sets the flag of an interrupt, numbered as in `shared/pic24/interrupts.ts`. */
  raiseInterrupt(irq: number): void;
  /** Called when firmware takes that flag from 1 to 0; not on a reset. */
  onInterruptCleared(irq: number, listener: () => void): void;
  /** Called after each reset, when the stored words are zero: set those that are not. */
  onReset(listener: (cause: ResetCause) => void): void;
  onPowerChange(listener: (state: PowerState) => void): void;
  /** Called when firmware has written OSCCON. */
  onOscillatorChange(listener: () => void): void;
  /** Whether 0x55 and 0xAA have just been written to NVMKEY. */
  readonly isNvmUnlocked: boolean;
  /** Tells the user that firmware has broken a rule of the data sheet. */
  reportFault(message: string): void;
  /** Tells the user of behaviour that is not modelled; the same text is passed on once. */
  reportUnmodelled(what: string): void;
}
