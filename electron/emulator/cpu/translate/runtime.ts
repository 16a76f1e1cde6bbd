import { addressOf } from '../../../../shared/pic24/registers.ts';
import { FLASH_END } from '../../../../shared/pic24/memory-map.ts';
import { Flag } from '../alu.ts';
import type { Core } from '../core.ts';
import { readHighWord } from '../long-operations.ts';
import * as layout from './layout.ts';
import type { Region } from './region.ts';
import * as wasm from './wasm.ts';
import { and, get, set, when } from './wasm.ts';

const { CELL_COUNT, CELLS_START, ENTRIES_START, LOCAL_COUNT, OUT_OF_BUDGET, SEGMENT_BITS } = layout;
// Local constants are folded into the compiled code; imported ones are looked up by some loaders.
const {
  budget: BUDGET,
  executed: EXECUTED,
  address: ADDRESS,
  stackLimit: STACK_LIMIT,
} = layout.Cell;
const { carry: CARRY, nonZero: NON_ZERO, sign: SIGN, carries: CARRIES } = layout.Cell;
const { repeating: REPEATING } = layout.Cell;
const { Service } = layout;
const { C, Z, OV, N, DC } = Flag;
const SR = addressOf('SR');

/** Bounds the memory that translations take. Networked firmware needs about fifty. */
export const MAX_REGIONS = 1024;

/** Holds the translated regions, runs them, and carries the core's state to and from them. */
export class Runtime {
  regionCount = 0;
  private readonly cells: Int32Array;
  private readonly entries: Int32Array;
  private readonly services: wasm.Import[];
  /** Place 0 stays empty, so that no entry is 0. */
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MAX_REGIONS + 1 });
  private readonly dispatch: wasm.Compiled;

  constructor(private readonly core: Core) {
    const { memory } = core.data;
    this.cells = new Int32Array(memory.buffer, CELLS_START, CELL_COUNT);
    this.entries = new Int32Array(memory.buffer, ENTRIES_START, FLASH_END / 2);
    this.services = this.createServices();
    this.dispatch = wasm.compile(writeDispatcher(), 1, { memory, table: this.table });
  }

  hasEntry(address: number): boolean {
    return this.entries[address >> 1] !== 0;
  }

  add({ body, entries }: Region): void {
    const place = ++this.regionCount;
    const surroundings = { memory: this.core.data.memory, imports: this.services };
    this.table.set(place, wasm.compile(body, LOCAL_COUNT, surroundings));
    entries.forEach((address, segment) => {
      this.entries[address >> 1] = (place << SEGMENT_BITS) | segment;
    });
  }

  clear(): void {
    this.entries.fill(0);
    for (; this.regionCount > 0; this.regionCount--) this.table.set(this.regionCount, null);
  }

  /** Runs from `core.pc` as far as translations go. False if it was the budget that stopped it. */
  run(): boolean {
    const { core, cells } = this;
    cells[BUDGET] = core.timeline.budget;
    cells[EXECUTED] = cells[REPEATING] = 0;
    cells[ADDRESS] = core.address;
    cells[STACK_LIMIT] = core.data.stackLimit;
    this.unpackFlags();
    const next = this.dispatch(core.pc);
    this.packFlags();
    core.timeline.budget = cells[BUDGET];
    core.instructions += cells[EXECUTED];
    core.address = cells[ADDRESS];
    core.repeating = cells[REPEATING] !== 0;
    core.pc = next & ~OUT_OF_BUDGET;
    return next < OUT_OF_BUDGET;
  }

  private unpackFlags(): void {
    const { cells } = this;
    const { flags } = this.core.alu;
    cells[CARRY] = flags & C;
    cells[NON_ZERO] = ~flags & Z;
    cells[SIGN] = (flags & N) << 12;
    cells[CARRIES] = ((flags & OV) << 13) | (flags & DC);
  }

  private packFlags(): void {
    const { cells } = this;
    const carries = cells[CARRIES];
    this.core.alu.flags =
      cells[CARRY] |
      (cells[NON_ZERO] === 0 ? Z : 0) |
      (((carries >> 13) ^ (carries >> 14)) & OV) |
      ((cells[SIGN] >> 12) & N) |
      (carries & DC);
  }

  private beginService(address: number, budget: number): void {
    const { core } = this;
    core.timeline.budget = budget;
    core.address = this.cells[ADDRESS];
    core.repeating = this.cells[REPEATING] !== 0;
    if ((address & ~1) === SR) this.packFlags();
  }

  private endRead(value: number): number {
    this.cells[BUDGET] = this.core.timeline.budget;
    return value;
  }

  private endWrite(address: number): number {
    if ((address & ~1) === SR) this.unpackFlags();
    this.cells[STACK_LIMIT] = this.core.data.stackLimit;
    return this.endRead(0);
  }

  private createServices(): wasm.Import[] {
    const { core } = this;
    const { data } = core;
    const services: Record<layout.Service, wasm.Import> = {
      [Service.readByte]: (address, _, budget) => {
        this.beginService(address, budget);
        return this.endRead(data.readByte(address));
      },
      [Service.readWord]: (address, _, budget) => {
        this.beginService(address, budget);
        return this.endRead(data.readWord(address));
      },
      [Service.readHighWord]: (address, _, budget) => {
        this.beginService(address, budget);
        return this.endRead(readHighWord(core, (address - 2) & 0xffff));
      },
      [Service.writeByte]: (address, value, budget) => {
        this.beginService(address, budget);
        data.writeByte(address, value);
        return this.endWrite(address);
      },
      [Service.writeWord]: (address, value, budget) => {
        this.beginService(address, budget);
        data.writeWord(address, value);
        return this.endWrite(address);
      },
      [Service.beginRepeat]: (_, count, budget) => {
        core.beginRepeat(count);
        this.cells[REPEATING] = Number(core.repeating);
        return (this.cells[BUDGET] = budget);
      },
      [Service.checkStack]: (address, _, budget) => {
        this.beginService(address, budget);
        data.checkStack(address);
        return this.endRead(0);
      },
    };
    return Object.values(services);
  }
}

/** Passes control from region to region until it comes to an address that has no entry. */
function writeDispatcher(): wasm.Code {
  const [pc, entry] = [0, 1];
  const leave = [get(pc), wasm.RETURN];
  const place = wasm.shiftRight(get(entry), SEGMENT_BITS);
  return [
    wasm.LOOP,
    when(wasm.atLeastUnsigned(get(pc), FLASH_END), leave),
    set(entry, wasm.load(4, wasm.add(ENTRIES_START, wasm.shiftLeft(get(pc), 1)))),
    when(wasm.not(get(entry)), leave),
    set(pc, wasm.callInTable(place, and(get(entry), (1 << SEGMENT_BITS) - 1))),
    [wasm.branch(0), wasm.END, wasm.UNREACHABLE],
  ];
}
