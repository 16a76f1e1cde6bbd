import { addressOf } from '../../../../shared/pic24/registers.ts';
import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import { Flag } from '../alu.ts';
import type { Core } from '../core.ts';
import { readHighWord } from '../long-operations.ts';
import { Cell, ENTRIES_START, NEGATIVE_BITS } from '../shared-memory.ts';
import { ENTRY_BITS, Helper, LOCAL_COUNT, Stop } from './layout.ts';
import type { Helpers } from './imports.ts';
import type { Region } from './region.ts';
import * as wasm from './wasm.ts';
import { and, get, set, when } from './wasm.ts';

const { C, Z, OV, N, DC } = Flag;
const SR = addressOf('SR');

/** Bounds the memory that translations take. Networked firmware needs about fifty. */
export const MAX_REGIONS = 1024;

/** Why translated code has stopped at `core.pc`. */
export enum Outcome {
  untranslated,
  outOfBudget,
  /** A guarded instruction (see `SegmentWriter`) was about to reach outside RAM. */
  leftRam,
}

/** Holds the translated regions, runs them, and carries the core's state to and from them. */
export class Runtime {
  readonly helpers: Helpers;
  private regions: Pick<Region, 'addresses' | 'entries'>[] = [];
  private readonly cells: Int32Array;
  private readonly entries: Int32Array;
  /** Index 0 stays empty, because an entry of 0 means that there is no translation. */
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MAX_REGIONS + 1 });
  private readonly dispatch: wasm.Compiled;

  constructor(private readonly core: Core) {
    const { memory } = core;
    this.cells = core.cells;
    this.entries = new Int32Array(memory.buffer, ENTRIES_START, FLASH_END / 2);
    this.helpers = this.createHelpers();
    this.dispatch = wasm.compile(writeDispatcher(), 1, { memory, table: this.table });
  }

  get isFull(): boolean {
    return this.regions.length === MAX_REGIONS;
  }

  hasEntry(address: number): boolean {
    return this.entries[address >> 1] !== 0;
  }

  add({ body, imports, addresses, entries }: Region): void {
    const place = this.regions.push({ addresses, entries });
    this.table.set(place, wasm.compile(body, LOCAL_COUNT, { memory: this.core.memory, imports }));
    entries.forEach((address, number) => {
      this.entries[address >> 1] = (place << ENTRY_BITS) | number;
    });
  }

  clear(): void {
    this.entries.fill(0);
    this.regions.forEach((_, index) => this.table.set(index + 1, null));
    this.regions = [];
  }

  /** Removes the entries of every region that contains the instruction at `address`. */
  drop(address: number): void {
    this.regions.forEach(({ addresses, entries }, index) => {
      if (!addresses.includes(address)) return;
      for (const entry of entries) {
        if (this.entries[entry >> 1] >> ENTRY_BITS === index + 1) this.entries[entry >> 1] = 0;
      }
    });
  }

  /** Runs from `core.pc` until it comes to code that the interpreter must run. */
  run(): Outcome {
    const { core, cells } = this;
    cells[Cell.executed] = cells[Cell.repeating] = cells[Cell.predictedAddress] = 0;
    this.unpackFlags();
    const next = this.dispatch(core.pc);
    this.packFlags();
    core.instructions += cells[Cell.executed];
    core.repeating = cells[Cell.repeating] !== 0;
    if (next < Stop.MARK) {
      core.pc = next;
      return Outcome.untranslated;
    }
    core.pc = next & Stop.ADDRESS_MASK;
    core.timeline.budget -= (next >> Stop.CYCLES_SHIFT) & Stop.CYCLES_MASK;
    core.instructions += (next >> Stop.COUNT_SHIFT) & Stop.COUNT_MASK;
    return next & Stop.LEFT_RAM ? Outcome.leftRam : Outcome.outOfBudget;
  }

  private unpackFlags(): void {
    const { cells } = this;
    const { flags } = this.core.alu;
    cells[Cell.carry] = flags & C;
    cells[Cell.result] = (~flags & Z) | ((flags & N) << 13);
    cells[Cell.carries] = ((flags & OV) << 13) | (flags & DC);
  }

  private packFlags(): void {
    const { cells } = this;
    const result = cells[Cell.result];
    const carries = cells[Cell.carries];
    this.core.alu.flags =
      cells[Cell.carry] |
      (result & 0xffff ? 0 : Z) |
      (((carries >> 13) ^ (carries >> 14)) & OV) |
      (result & NEGATIVE_BITS ? N : 0) |
      (carries & DC);
  }

  private beginHelper(address: number): void {
    this.core.repeating = this.cells[Cell.repeating] !== 0;
    if ((address & ~1) === SR) this.packFlags();
  }

  private endWrite(address: number): number {
    if ((address & ~1) === SR) this.unpackFlags();
    return 0;
  }

  private createHelpers(): Helpers {
    const { core } = this;
    const { data } = core;
    return {
      [Helper.readByte]: (address) => (this.beginHelper(address), data.readByte(address)),
      [Helper.readWord]: (address) => (this.beginHelper(address), data.readWord(address)),
      [Helper.readHighWord]: (address) => {
        this.beginHelper(address);
        return readHighWord(core, (address - 2) & 0xffff);
      },
      [Helper.writeByte]: (address, value) => {
        this.beginHelper(address);
        data.writeByte(address, value);
        return this.endWrite(address);
      },
      [Helper.writeWord]: (address, value) => {
        this.beginHelper(address);
        data.writeWord(address, value);
        return this.endWrite(address);
      },
      [Helper.checkStack]: (address) => (data.checkStack(address), 0),
      [Helper.beginRepeat]: (_, count) => {
        core.beginRepeat(count);
        return (this.cells[Cell.repeating] = Number(core.repeating));
      },
    };
  }
}

/** Passes control from region to region until it comes to an address that has no entry. */
function writeDispatcher(): wasm.Code {
  const [pc, entry] = [0, 1];
  const leave = [get(pc), wasm.RETURN];
  const place = wasm.shiftRight(get(entry), ENTRY_BITS);
  return [
    wasm.LOOP,
    when(wasm.atLeastUnsigned(get(pc), FLASH_END), leave),
    set(entry, wasm.load(4, wasm.add(ENTRIES_START, wasm.shiftLeft(get(pc), 1)))),
    when(wasm.not(get(entry)), leave),
    set(pc, wasm.callInTable(place, and(get(entry), (1 << ENTRY_BITS) - 1))),
    [wasm.branch(0), wasm.END, wasm.UNREACHABLE],
  ];
}
