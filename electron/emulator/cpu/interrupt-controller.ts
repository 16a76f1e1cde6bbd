import { IRQ_COUNT, TRAP_NAMES, vectorOfIrq } from '../../../shared/pic24/interrupts.ts';
import { ALTERNATE_VECTOR_TABLE, VECTOR_TABLE } from '../../../shared/pic24/memory-map.ts';
import { addressOf, masksOf, register, REGISTERS } from '../../../shared/pic24/registers.ts';
import type { Core } from './core.ts';
import { PROGRAM_ADDRESS_MASK } from './operations.ts';
import { VECTORED_TRAPS, type VectoredTrap } from './trap.ts';

const [INTCON1, INTCON2, INTTREG, IFS, IEC, IPC] = 'INTCON1 INTCON2 INTTREG IFS0 IEC0 IPC0'
  .split(' ')
  .map((name) => addressOf(name) >> 1);
const { OSCFAIL, ADDRERR, STKERR, MATHERR, NSTDIS } = masksOf('INTCON1');
const { ALTIVT, DISI } = masksOf('INTCON2');
const FLAG_WORDS = Math.ceil(IRQ_COUNT / 16);

/** From the end of an instruction to the start of the handler's first. */
const ENTRY_CYCLES = 4;
/** The priority that DISI cannot hold back. */
const TOP_PRIORITY = 7;

/** By falling priority. */
const TRAPS = {
  oscillator: { flag: OSCFAIL, priority: 14, vector: TRAP_NAMES.indexOf('OscillatorFail') },
  address: { flag: ADDRERR, priority: 13, vector: TRAP_NAMES.indexOf('AddressError') },
  stack: { flag: STKERR, priority: 12, vector: TRAP_NAMES.indexOf('StackError') },
  math: { flag: MATHERR, priority: 11, vector: TRAP_NAMES.indexOf('MathError') },
};
const TRAP_FLAGS = OSCFAIL | ADDRERR | STKERR | MATHERR;

function lowestIrq(word: number, bits: number): number {
  return 16 * word + 31 - Math.clz32(bits & -bits);
}

/**
 * Decides between bursts whether an exception is taken. Anything that could change the answer ends
 * the burst, so nothing is polled per instruction.
 */
export class InterruptController {
  private readonly words: Uint16Array;
  private readonly registers = REGISTERS.filter(({ name }) => /^(IFS|IEC|IPC)\d+$/.test(name));
  private readonly clearedListeners = Array.from({ length: IRQ_COUNT }, (): (() => void)[] => []);
  /** The request that `findRequest` found last. */
  private irq = 0;

  /** `onTrapRequested` is called when firmware sets a trap's flag, which causes that trap. */
  constructor(
    private readonly core: Core,
    onTrapRequested: (kind: VectoredTrap) => void,
  ) {
    const { registers, words } = core.data;
    this.words = words;
    const store = (address: number, bits: number) => (value: number) => {
      words[address >> 1] = value & bits;
      this.reconsider();
    };
    for (const { address, mask } of this.registers) {
      const flagWord = (address >> 1) - IFS;
      const holdsFlags = flagWord >= 0 && flagWord < FLAG_WORDS;
      registers.map(address, {
        write: holdsFlags
          ? (value) => this.writeFlags(flagWord, value & mask)
          : store(address, mask),
      });
    }
    const storeControl = store(2 * INTCON1, register('INTCON1').mask);
    registers.map(2 * INTCON1, {
      write: (value) => {
        const raised = value & ~words[INTCON1];
        VECTORED_TRAPS.filter((kind) => raised & TRAPS[kind].flag).forEach(onTrapRequested);
        storeControl(value);
      },
    });
    registers.map(2 * INTCON2, {
      read: () => words[INTCON2] | (core.disiCycles > 0 ? DISI : 0),
      write: store(2 * INTCON2, register('INTCON2').mask & ~DISI),
    });
    registers.map(2 * INTTREG, { write: () => undefined });
    // Start-up code clears or saves these in runs, gaps included.
    for (let index = IFS; index < INTTREG; index++) {
      if (this.registers.some(({ address }) => address === 2 * index)) continue;
      registers.map(2 * index, { bits: 0 });
    }
  }

  reset(): void {
    for (const { address, reset } of this.registers) this.words[address >> 1] = reset;
  }

  raise(irq: number): void {
    const mask = 1 << (irq & 15);
    this.words[IFS + (irq >> 4)] |= mask;
    if (this.words[IEC + (irq >> 4)] & mask) this.core.timeline.endBurst();
  }

  /**
   * Call after a change that may allow an exception. Usually none is waiting, and the burst goes
   * on.
   */
  reconsider(): void {
    if (this.words[INTCON1] & TRAP_FLAGS || this.findRequest() > 0) this.core.timeline.endBurst();
  }

  onCleared(irq: number, listener: () => void): void {
    this.clearedListeners[irq].push(listener);
  }

  /** Tells whether the trap is new, and not one that is waiting or being handled. */
  raiseTrap(kind: VectoredTrap): boolean {
    const { flag, priority } = TRAPS[kind];
    const isNew = !(this.words[INTCON1] & flag) && this.core.priority < priority;
    this.words[INTCON1] |= flag;
    this.core.timeline.endBurst();
    return isNew;
  }

  /** An address error cannot wait, so one within its own handler resets the chip. */
  get inHardTrap(): boolean {
    return this.core.priority >= TRAPS.address.priority;
  }

  /** Any enabled request wakes the processor, even one whose priority is too low to be taken. */
  get wakesProcessor(): boolean {
    return this.findRequest() > 0;
  }

  /** Enters a handler if one is due, and says so. Call it at the start of a burst. */
  dispatch(): boolean {
    const { core, words } = this;
    if (words[INTCON1] & TRAP_FLAGS) {
      const trap = Object.values(TRAPS).find(({ flag }) => words[INTCON1] & flag);
      if (trap && trap.priority > core.priority) return this.enter(trap.vector, trap.priority);
    }
    const priority = this.findRequest();
    if (priority <= core.priority) return false;
    if (priority < TOP_PRIORITY && core.disiCycles > 0) {
      core.timeline.endBurstBy(core.timeline.now + core.disiCycles);
      return false;
    }
    words[INTTREG] = (priority << 8) | this.irq;
    return this.enter(vectorOfIrq(this.irq), words[INTCON1] & NSTDIS ? TOP_PRIORITY : priority);
  }

  private writeFlags(word: number, flags: number): void {
    const before = this.words[IFS + word];
    this.words[IFS + word] = flags;
    if (flags & ~before) this.core.timeline.endBurst();
    for (let bits = before & ~flags; bits !== 0; bits &= bits - 1) {
      for (const listener of this.clearedListeners[lowestIrq(word, bits)]) listener();
    }
  }

  /** The highest priority among enabled requests, or 0. Among equals the lowest number wins. */
  private findRequest(): number {
    const { words } = this;
    let best = 0;
    for (let word = 0; word < FLAG_WORDS; word++) {
      for (let bits = words[IFS + word] & words[IEC + word]; bits !== 0; bits &= bits - 1) {
        const irq = lowestIrq(word, bits);
        const priority = (words[IPC + (irq >> 2)] >> (4 * (irq & 3))) & 7;
        if (priority <= best) continue;
        best = priority;
        this.irq = irq;
      }
    }
    return best;
  }

  private enter(vector: number, priority: number): true {
    const { core } = this;
    const table = this.words[INTCON2] & ALTIVT ? ALTERNATE_VECTOR_TABLE : VECTOR_TABLE;
    core.enterException(core.flash.read(table + 2 * vector) & PROGRAM_ADDRESS_MASK, priority);
    core.timeline.budget -= ENTRY_CYCLES;
    return true;
  }
}
