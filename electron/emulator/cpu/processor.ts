import { RAM_END, RAM_START } from '../../../shared/pic24/memory-map.ts';
import { masksOf, register } from '../../../shared/pic24/registers.ts';
import type {
  Clock,
  PeripheralHost,
  PowerState,
  RegisterBus,
  ResetCause,
} from '../peripheral-host.ts';
import { DEFAULT_SEED, fillWithNoise } from '../random.ts';
import { Emitter } from '../signals/emitter.ts';
import { Core } from './core.ts';
import { FlashController } from './flash-controller.ts';
import { interpret } from './interpreter.ts';
import { InterruptController } from './interrupt-controller.ts';
import { Oscillator } from './oscillator.ts';
import type { ProgramMemory } from './program-memory.ts';
import { Translator } from './translate/translator.ts';
import type { Trap, TrapKind } from './trap.ts';
import { Watchdog } from './watchdog.ts';

const RCON = register('RCON');
const { EXTR, SWR, WDTO, SWDTEN, IOPUWR, TRAPR, SLEEP, IDLE } = masksOf('RCON');
const RESET_FLAGS: Record<ResetCause, number> = {
  'power-on': RCON.reset,
  pin: EXTR,
  software: SWR,
  watchdog: WDTO,
  // `trap` sets the flag that says which fault.
  fault: 0,
};

/** Firmware that runs wild could otherwise make up new notices for ever. */
const MAX_NOTICES = 200;

/**
 * The PIC24F core with the parts that steer it: interrupts, resets, power saving, the watchdog and
 * the flash controller. Attach the peripherals, load `flash`, then call `reset('power-on')`.
 */
export class Processor implements PeripheralHost {
  readonly core: Core = new Core({
    trap: (kind, cause) => this.trap(kind, cause),
    reportUnmodelled: (what) => this.reportUnmodelled(what),
    writeLatch: (address, value, mask) => this.flashController.writeLatch(address, value, mask),
    savePower: (state) => this.savePower(state),
    priorityLowered: () => this.interrupts.reconsider(),
    clearWatchdog: () => this.watchdog.clear(),
    softwareReset: () => this.requestReset('software'),
  });
  readonly time: Clock = this.core.timeline.time;
  readonly systemClock: Clock = this.core.timeline.systemClock;
  readonly registers: RegisterBus = this.core.data.registers;
  readonly flash: ProgramMemory = this.core.flash;
  /** The stored bytes of the registers and of RAM, as a debugger sees them. */
  readonly data = this.core.data.bytes.subarray(0, RAM_END);
  /** What peripherals pass to `reportFault`. */
  readonly faulted = new Emitter<string>();
  /** Without one, the interpreter runs everything. */
  translator: Translator | undefined = new Translator(this.core);

  private readonly resetListeners: ((cause: ResetCause) => void)[] = [];
  private readonly powerListeners: ((state: PowerState) => void)[] = [];
  private readonly trapListeners: ((trap: Trap) => void)[] = [];
  private readonly unmodelledListeners: ((what: string) => void)[] = [];
  private readonly unmodelled = new Set<string>();
  private readonly interrupts = new InterruptController(this.core, (kind) =>
    this.trap(kind, 'the program asked for this trap, as abort() and a failed assert() do'),
  );
  private readonly watchdog = new Watchdog(this, this.flash, () => this.watchdogTimedOut());
  private readonly flashController = new FlashController(this, this.flash, () =>
    this.core.timeline.endBurst(),
  );
  private readonly oscillator = new Oscillator(this, this.flash);

  private power: PowerState = 'run';
  private pendingPower: PowerState | undefined;
  private pendingReset: ResetCause | undefined;
  private held = false;
  private stopRequested = false;

  /** `seed` decides what RAM holds after a power-on. */
  constructor(private readonly seed = DEFAULT_SEED) {
    this.registers.map(RCON.address, {
      write: (value) => {
        this.resetControl = value & RCON.mask;
        this.watchdog.setSoftwareEnable((value & SWDTEN) !== 0);
      },
    });
  }

  get instructions(): number {
    return this.core.instructions;
  }

  /** Of the instruction being executed, or else the last one. */
  get instructionAddress(): number {
    return this.core.address;
  }

  get powerState(): PowerState {
    return this.power;
  }

  /** Whether 0x55 and 0xAA have just been written to NVMKEY, as setting RTCWEN also requires. */
  get isNvmUnlocked(): boolean {
    return this.flashController.key.isOpen;
  }

  /** Runs until `time.now` reaches `cycle`, which the last instruction may overshoot, or `stop`. */
  runUntil(cycle: number): void {
    const { core, interrupts } = this;
    const { timeline } = core;
    this.stopRequested = false;
    for (;;) {
      timeline.fireDueAlarms();
      if (this.pendingPower) this.setPower(this.pendingPower);
      if (this.pendingReset) this.reset(this.pendingReset);
      if (this.power !== 'run' && interrupts.wakesProcessor) this.setPower('run');
      if (this.stopRequested || timeline.now >= cycle) return;

      timeline.beginBurst(cycle);
      const waiting = this.power !== 'run' || this.held || this.flashController.isBusy;
      if (waiting) timeline.budget = 0;
      else if (!interrupts.dispatch()) this.execute();
      timeline.endBurst();
    }
  }

  /** For listeners and alarms: makes `runUntil` return after the current instruction. */
  stop(): void {
    this.stopRequested = true;
    this.core.timeline.endBurst();
  }

  /** Not from within a register handler. Flash and the clocks carry on, and RAM while it has power. */
  reset(cause: ResetCause): void {
    const earlierCauses = cause === 'power-on' ? 0 : this.resetControl & ~SWDTEN;
    this.pendingReset = undefined;
    this.setPower('run');
    this.core.reset();
    if (cause === 'power-on') fillWithNoise(this.data.subarray(RAM_START), this.seed);
    this.resetControl = earlierCauses | RESET_FLAGS[cause];
    this.interrupts.reset();
    this.watchdog.reset();
    for (const listener of this.resetListeners) listener(cause);
  }

  /** MCLR: the chip is reset when it falls, and starts when it rises. */
  holdInReset(held: boolean): void {
    if (held === this.held) return;
    this.held = held;
    this.requestReset('pin');
  }

  /** As firmware would read it, with side effects. */
  readWord(address: number): number {
    return this.core.data.readWord(address);
  }

  writeWord(address: number, value: number): void {
    this.core.data.writeWord(address, value);
  }

  writeByte(address: number, value: number): void {
    this.core.data.writeByte(address, value);
  }

  raiseInterrupt(irq: number): void {
    this.interrupts.raise(irq);
  }

  onInterruptCleared(irq: number, listener: () => void): void {
    this.interrupts.onCleared(irq, listener);
  }

  onReset(listener: (cause: ResetCause) => void): void {
    this.resetListeners.push(listener);
  }

  onPowerChange(listener: (state: PowerState) => void): void {
    this.powerListeners.push(listener);
  }

  onOscillatorChange(listener: () => void): void {
    this.oscillator.listeners.push(listener);
  }

  /** Called during the faulty instruction, before the chip reacts. */
  onTrap(listener: (trap: Trap) => void): void {
    this.trapListeners.push(listener);
  }

  /** A new listener first gets everything that was reported earlier. */
  onUnmodelled(listener: (what: string) => void): void {
    this.unmodelled.forEach((what) => listener(what));
    this.unmodelledListeners.push(listener);
  }

  reportFault(message: string): void {
    this.faulted.emit(message);
  }

  reportUnmodelled(what: string): void {
    if (this.unmodelled.has(what) || this.unmodelled.size >= MAX_NOTICES) return;
    this.unmodelled.add(what);
    for (const listener of this.unmodelledListeners) listener(what);
  }

  private execute(): void {
    if (this.translator) this.translator.run();
    else interpret(this.core);
  }

  private get resetControl(): number {
    return this.registers.words[RCON.address >> 1];
  }

  private set resetControl(value: number) {
    this.registers.words[RCON.address >> 1] = value;
  }

  private requestReset(cause: ResetCause): void {
    this.pendingReset = cause;
    this.core.timeline.endBurst();
  }

  private trap(kind: TrapKind, cause: string): void {
    if (kind === 'address' && this.interrupts.inHardTrap) return this.trap('conflict', cause);
    if (kind === 'conflict' || kind === 'illegal-opcode') {
      this.resetControl |= kind === 'conflict' ? TRAPR : IOPUWR;
      this.requestReset('fault');
    } else if (!this.interrupts.raiseTrap(kind)) {
      return;
    }
    for (const listener of this.trapListeners)
      listener({ kind, cause, address: this.core.address });
  }

  /** The clock stops once PWRSAV has had its cycle. */
  private savePower(state: 'idle' | 'sleep'): void {
    this.resetControl |= state === 'sleep' ? SLEEP : IDLE;
    this.pendingPower = state;
    this.core.timeline.endBurst();
  }

  private setPower(state: PowerState): void {
    this.pendingPower = undefined;
    if (state === this.power) return;
    this.power = state;
    this.core.timeline.systemClock.setRunning(state !== 'sleep');
    this.watchdog.clear();
    for (const listener of this.powerListeners) listener(state);
  }

  /** In Sleep and Idle the watchdog wakes the processor instead of resetting it. */
  private watchdogTimedOut(): void {
    if (this.power === 'run') return this.requestReset('watchdog');
    this.resetControl |= WDTO;
    this.pendingPower = 'run';
    this.watchdog.setSoftwareEnable(true);
  }
}
