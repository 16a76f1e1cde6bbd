import { FLASH_END } from '../../../shared/pic24/memory-map.ts';
import { addressOf, masksOf } from '../../../shared/pic24/registers.ts';
import { ALL_FLAGS, Alu } from './alu.ts';
import { DataSpace, type DataSpaceOwner } from './data-space.ts';
import { decode } from './decoder.ts';
import { Head, PROGRAM_ADDRESS_MASK, SLOTS_PER_INSTRUCTION } from './operations.ts';
import { ProgramMemory } from './program-memory.ts';
import { Cell, cellsOf, createMemory } from './shared-memory.ts';
import { Timeline } from './timeline.ts';
import type { TrapKind } from './trap.ts';

const [SPLIM, PCL, PCH, TBLPAG, PSVPAG, RCOUNT, SR, CORCON, DISICNT] =
  'SPLIM PCL PCH TBLPAG PSVPAG RCOUNT SR CORCON DISICNT'.split(' ').map(addressOf);
const { RA } = masksOf('SR');
const { PSV, IPL3 } = masksOf('CORCON');
const { NSTDIS } = masksOf('INTCON1');
const INTCON1 = addressOf('INTCON1');
const COUNTER_MASK = 0x3fff;
const { MOVE, HAS_LEFT_RAM } = Head;

/** What instructions ask of the rest of the chip. */
export interface Chip {
  trap(kind: TrapKind, cause: string): void;
  reportUnmodelled(what: string): void;
  writeLatch(address: number, value: number, mask: number): void;
  savePower(state: 'idle' | 'sleep'): void;
  priorityLowered(): void;
  clearWatchdog(): void;
  softwareReset(): void;
}

/** The state that instructions work on, and its registers. Executing them is `interpreter.ts`. */
export class Core implements DataSpaceOwner {
  readonly memory = createMemory();
  readonly cells = cellsOf(this.memory);
  readonly timeline = new Timeline(this.cells);
  readonly data = new DataSpace(this.memory, this.timeline, this);
  readonly words = this.data.words;
  readonly alu = new Alu();
  readonly flash = new ProgramMemory();
  /** Flash in the form of `operations.ts`, filled in as it is first executed. */
  readonly code = new Int32Array((FLASH_END / 2) * SLOTS_PER_INSTRUCTION);
  /** W0 to W3 and the flags, for PUSH.S. */
  readonly shadow = new Uint16Array(5);
  /** The next instruction. Translated code keeps it to itself until it stops. */
  pc = 0;
  instructions = 0;
  /** RA. While an instruction executes, it means that the same one comes next. */
  repeating = false;
  /** When DISI runs out, on the system clock. */
  disiEnd = 0;
  /** Whether the previous round of a REPEAT has filled the pipeline from the PSV window. */
  private streaming = false;
  private readonly addressCell = this.cells.subarray(Cell.address);

  constructor(readonly chip: Chip) {
    // The word before may be a skip or the first half of a GOTO.
    this.flash.onChange((start, end) =>
      this.code.fill(0, slotOf(Math.max(start - 2, 0)), slotOf(end)),
    );
    this.mapRegisters();
  }

  reset(): void {
    this.data.reset();
    this.alu.flags = 0;
    this.pc = this.priority = this.disiEnd = 0;
    this.repeating = this.streaming = false;
  }

  /** The instruction being executed, or the last one. */
  get address(): number {
    return this.addressCell[0];
  }

  set address(address: number) {
    this.addressCell[0] = address;
  }

  /** The processor's priority, 0 to 15: IPL3 and the IPL bits. */
  get priority(): number {
    return this.cells[Cell.priority];
  }

  private set priority(priority: number) {
    this.cells[Cell.priority] = priority;
  }

  get disiCycles(): number {
    return Math.max(0, Math.ceil(this.disiEnd - this.timeline.systemClock.now));
  }

  get repeatCount(): number {
    return this.words[RCOUNT >> 1];
  }

  get tablePage(): number {
    return this.words[TBLPAG >> 1] << 16;
  }

  decodeAt(address: number): void {
    const { flash } = this;
    this.code.set(decode(address, flash.read(address), flash.read(address + 2)), slotOf(address));
  }

  /** The next instruction is executed `count` + 1 times. */
  beginRepeat(count: number): void {
    this.words[RCOUNT >> 1] = count & COUNTER_MASK;
    this.repeating = (count & COUNTER_MASK) > 0;
    this.streaming = false;
  }

  /** Begins a round of a REPEAT, and tells whether another follows it. */
  countRound(): boolean {
    if (this.repeatCount === 0) this.repeating = false;
    else this.words[RCOUNT >> 1]--;
    return this.repeating;
  }

  /** Passes at once over as many one-cycle rounds without effect as the burst allows. */
  skipRounds(): number {
    const rounds = Math.max(0, Math.min(this.repeatCount, this.timeline.budget - 1));
    this.words[RCOUNT >> 1] -= rounds;
    this.timeline.budget -= rounds;
    return rounds;
  }

  /** Stacks the return address with the low byte of SR and IPL3, and goes to a handler. */
  enterException(handler: number, priority: number): void {
    const saved = ((this.status & 0xff) << 8) | ((this.priority & 8) << 4);
    this.data.push(this.pc & 0xffff);
    this.data.push(saved | (this.pc >> 16));
    this.priority = priority;
    this.repeating = this.streaming = false;
    this.pc = handler;
  }

  /** RETFIE. */
  leaveException(): void {
    const saved = this.data.pop();
    const status = saved >> 8;
    this.alu.flags = (this.alu.flags & ~0xff) | (status & ALL_FLAGS);
    this.repeating = (status & RA) !== 0;
    this.streaming = false;
    this.setPriority((status >> 5) | ((saved >> 4) & 8));
    this.pc = ((saved << 16) | this.data.pop()) & PROGRAM_ADDRESS_MASK;
  }

  trap(kind: TrapKind, cause: string): void {
    this.chip.trap(kind, cause);
  }

  reportUnmodelled(what: string): void {
    this.chip.reportUnmodelled(what);
  }

  noteLeavingRam(): void {
    this.code[slotOf(this.address)] |= HAS_LEFT_RAM;
  }

  readWindow(address: number): number {
    const { words } = this;
    if (!(words[CORCON >> 1] & PSV)) return -1;
    this.timeline.budget -= this.windowCycles();
    return this.flash.read((words[PSVPAG >> 1] << 15) | (address & 0x7fff)) & 0xffff;
  }

  /** Under REPEAT only the first and last rounds pay for reading flash. */
  private windowCycles(): number {
    const { repeating, streaming } = this;
    this.streaming = repeating;
    if (repeating && streaming) return 0;
    return repeating || streaming || !(this.code[slotOf(this.address)] & MOVE) ? 2 : 1;
  }

  private get status(): number {
    return this.alu.flags | (this.repeating ? RA : 0) | ((this.priority & 7) << 5);
  }

  private setPriority(priority: number): void {
    if (priority < this.priority) this.chip.priorityLowered();
    this.priority = priority;
  }

  private mapRegisters(): void {
    const { registers, words } = this.data;
    const writePc = (): void => this.reportUnmodelled('Writing to the program counter');

    registers.map(TBLPAG, { bits: 0xff });
    registers.map(PSVPAG, { bits: 0xff });
    registers.map(RCOUNT, { bits: COUNTER_MASK });
    registers.map(PCL, { read: () => this.address + 2, write: writePc });
    registers.map(PCH, { read: () => (this.address + 2) >> 16, write: writePc });
    registers.map(SPLIM, {
      write: (value) => {
        words[SPLIM >> 1] = value & ~1;
        this.data.stackLimit = value | 1;
      },
    });
    registers.map(SR, {
      read: () => this.status,
      write: (value, mask) => {
        const status = (this.status & ~mask) | (value & mask);
        this.alu.flags = status & ALL_FLAGS;
        if (words[INTCON1 >> 1] & NSTDIS) return;
        this.setPriority((this.priority & 8) | ((status >> 5) & 7));
      },
    });
    registers.map(CORCON, {
      read: () => words[CORCON >> 1] | (this.priority & 8 ? IPL3 : 0),
      write: (value, mask) => {
        words[CORCON >> 1] = value & PSV;
        // Firmware can clear IPL3 but not set it.
        if (mask & ~value & IPL3) this.setPriority(this.priority & 7);
      },
    });
    registers.map(DISICNT, {
      read: () => this.disiCycles,
      write: (value, mask) => {
        // Only DISI starts the count.
        if (this.disiCycles === 0) return;
        const cycles = ((this.disiCycles & ~mask) | (value & mask)) & COUNTER_MASK;
        this.disiEnd = this.timeline.systemClock.now + 1 + cycles;
        this.timeline.endBurst();
      },
    });
  }
}

const SLOTS_PER_ADDRESS = SLOTS_PER_INSTRUCTION / 2;

function slotOf(address: number): number {
  return address * SLOTS_PER_ADDRESS;
}
