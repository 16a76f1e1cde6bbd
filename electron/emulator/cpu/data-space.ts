import { hex } from '../../../shared/pic24/disassembler.ts';
import * as memoryMap from '../../../shared/pic24/memory-map.ts';
import { registerAt } from '../../../shared/pic24/registers.ts';
import type { RegisterBus, RegisterHandler } from '../peripheral-host.ts';
import {
  ALL_ONES,
  CONSTANT_COUNT,
  CONSTANTS_START,
  DATA_SPACE_BYTES,
  type Kind,
  SP,
  wordIndexOf,
} from './location.ts';
import { Cell, cellsOf } from './shared-memory.ts';
import type { Timeline } from './timeline.ts';
import type { TrapKind } from './trap.ts';

// Copied into locals, because without a bundler (as in tests) each use of an import is a lookup.
const { RAM_START, RAM_END, PSV_WINDOW_START } = memoryMap;
/** The size of RAM is a power of two, so one test of an offset finds it out of range or odd. */
const NOT_A_RAM_BYTE = ~(RAM_END - RAM_START - 1);
const NOT_A_RAM_WORD = NOT_A_RAM_BYTE | 1;
/** Those masks by the bytes that are accessed. */
export const NOT_IN_RAM = { 1: NOT_A_RAM_BYTE, 2: NOT_A_RAM_WORD };

export type Handler = RegisterHandler & { bits: number };

export interface DataSpaceOwner {
  trap(kind: TrapKind, cause: string): void;
  reportUnmodelled(what: string): void;
  /** The present instruction is reaching something other than RAM. */
  noteLeavingRam(): void;
  /** A word through the PSV window, or -1 while that is closed. */
  readWindow(address: number): number;
}

/** W registers, special function registers and RAM, and the addressing modes that reach them. */
export class DataSpace {
  /** W0 to W15 are the first sixteen. */
  readonly words: Uint16Array;
  readonly bytes: Uint8Array;
  readonly registers: RegisterBus;
  private readonly cells: Int32Array;
  private readonly handlers = new Array<Handler | undefined>(RAM_START / 2).fill(undefined);

  constructor(
    memory: WebAssembly.Memory,
    private readonly timeline: Timeline,
    private readonly owner: DataSpaceOwner,
  ) {
    const cells = (this.cells = cellsOf(memory));
    this.words = new Uint16Array(memory.buffer, 0, DATA_SPACE_BYTES / 2);
    this.bytes = new Uint8Array(memory.buffer, 0, DATA_SPACE_BYTES);
    this.registers = {
      words: this.words.subarray(0, RAM_START / 2),
      map: (address, handler) => void this.claim(address, handler),
      // Only translated code looks at these. The interpreter always asks the handler.
      predictStatus(address, word, cycles, laterWord) {
        cells[Cell.predictedAddress] = address;
        cells[Cell.predictedWords] = word | (laterWord << 16);
        cells[Cell.predictedBudget] = cells[Cell.budget] - cycles;
      },
    };
    this.stackLimit = 0xffff;
    for (let value = 0; value < CONSTANT_COUNT; value++) {
      this.words[CONSTANTS_START / 2 + value] = value;
    }
    this.words[wordIndexOf(ALL_ONES)] = 0xffff;
    for (let register = 0; register < SP; register++) this.registers.map(2 * register);
    this.registers.map(2 * SP, { bits: 0xfffe });
  }

  reset(): void {
    this.registers.words.fill(0);
    this.words[SP] = RAM_START;
    this.stackLimit = 0xffff;
  }

  /** SPLIM, once firmware has written it. */
  get stackLimit(): number {
    return this.cells[Cell.stackLimit];
  }

  set stackLimit(limit: number) {
    this.cells[Cell.stackLimit] = limit;
  }

  /** Of the register at that address, if it has been claimed. */
  findHandler(address: number): Handler | undefined {
    return address < RAM_START ? this.handlers[address >> 1] : undefined;
  }

  readWord(address: number): number {
    if ((address - RAM_START) & NOT_A_RAM_WORD) return this.readOutsideRam(address, false);
    return this.words[address >> 1];
  }

  readByte(address: number): number {
    if (((address - RAM_START) & NOT_A_RAM_BYTE) === 0) return this.bytes[address];
    return (this.readOutsideRam(address, true) >> (8 * (address & 1))) & 0xff;
  }

  writeWord(address: number, value: number): void {
    if ((address - RAM_START) & NOT_A_RAM_WORD) this.writeOutsideRam(address, value, 0xffff);
    else this.words[address >> 1] = value;
  }

  writeByte(address: number, value: number): void {
    if (((address - RAM_START) & NOT_A_RAM_BYTE) === 0) this.bytes[address] = value;
    else this.writeOutsideRam(address, (value & 0xff) * 0x101, address & 1 ? 0xff00 : 0x00ff);
  }

  /**
   * The address of an operand that is not a cell (see `location.ts`). Steps its pointer by `size`
   * if the addressing mode says so.
   */
  resolve(location: number, size: number): number {
    const { words } = this;
    const register = (location >> 4) & 15;
    let address = words[register];
    switch (location & 15) {
      case 1 satisfies Kind.indirect:
        address += location >> 8;
        break;
      case 2 satisfies Kind.postDecrement:
        words[register] = address - size;
        break;
      case 3 satisfies Kind.postIncrement:
        words[register] = address + size;
        break;
      case 4 satisfies Kind.preDecrement:
        words[register] = address -= size;
        break;
      case 5 satisfies Kind.preIncrement:
        words[register] = address += size;
        break;
      case 6 satisfies Kind.indexed:
        address += words[location >> 8];
        break;
      default:
        return location >> 8;
    }
    address &= 0xffff;
    if (register === SP) {
      words[SP] &= ~1;
      this.checkStack(address);
    }
    return address;
  }

  loadWord(location: number): number {
    return location & 15 ? this.readWord(this.resolve(location, 2)) : this.words[location >> 9];
  }

  loadByte(location: number): number {
    return location & 15 ? this.readByte(this.resolve(location, 1)) : this.bytes[location >> 8];
  }

  storeWord(location: number, value: number): void {
    if (location & 15) this.writeWord(this.resolve(location, 2), value);
    else this.words[location >> 9] = value;
  }

  storeByte(location: number, value: number): void {
    if (location & 15) this.writeByte(this.resolve(location, 1), value);
    else this.bytes[location >> 8] = value;
  }

  push(value: number): void {
    const address = this.words[SP];
    this.words[SP] = address + 2;
    this.checkStack(address);
    this.writeWord(address, value);
  }

  pop(): number {
    const address = (this.words[SP] - 2) & 0xffff;
    this.words[SP] = address;
    this.checkStack(address);
    return this.readWord(address);
  }

  /** Every address formed from W15 is checked. The access itself still happens. */
  checkStack(address: number): void {
    if (address > this.stackLimit || address < RAM_START) this.trapStack(address);
  }

  private trapStack(address: number): void {
    this.owner.noteLeavingRam();
    this.owner.trap(
      'stack',
      address < RAM_START
        ? `the stack pointer fell below RAM, to ${hex(address)}`
        : `the stack grew past its limit of ${hex(this.stackLimit)}`,
    );
  }

  /** A misaligned read completes, from the even address, and then traps. */
  private readOutsideRam(address: number, byte: boolean): number {
    this.owner.noteLeavingRam();
    if (address & 1 && !byte) {
      this.owner.trap('address', `word read at the odd address ${hex(address)}`);
      return this.readWord(address & ~1);
    }
    if (address < RAM_START) {
      const handler = this.handlerAt(address);
      return handler.read ? handler.read() & 0xffff : this.words[address >> 1];
    }
    const word = address >= PSV_WINDOW_START ? this.owner.readWindow(address) : -1;
    if (word >= 0) return word;
    this.owner.trap('address', `read at ${hex(address)}, where there is no memory`);
    return 0;
  }

  private writeOutsideRam(address: number, value: number, mask: number): void {
    this.owner.noteLeavingRam();
    if (address & 1 && mask === 0xffff) {
      this.owner.trap('address', `word write at the odd address ${hex(address)}`);
    } else if (address < RAM_START) {
      const handler = this.handlerAt(address);
      const word = (this.words[address >> 1] & ~mask) | (value & mask);
      if (handler.write) handler.write(word, mask);
      else this.words[address >> 1] = word & handler.bits;
    } else {
      const what = address >= PSV_WINDOW_START ? 'constants are read-only' : 'there is no memory';
      this.owner.trap('address', `write at ${hex(address)}, where ${what}`);
    }
  }

  private handlerAt(address: number): Handler {
    // An alarm may have fallen due during this instruction's extra cycles. Peripherals need it
    // fired first.
    if (this.timeline.budget <= 0) this.timeline.fireDueAlarms();
    return this.handlers[address >> 1] ?? this.claimUnmodelled(address & ~1);
  }

  private claimUnmodelled(address: number): Handler {
    const name = registerAt(address)?.name;
    this.owner.reportUnmodelled(
      name ? `The register ${name}` : `The register address ${hex(address)}, which the chip lacks`,
    );
    return this.claim(address, name ? {} : { bits: 0 });
  }

  private claim(address: number, { read, write, bits = 0xffff }: RegisterHandler = {}): Handler {
    // V8 calls handlers faster when they all have the same properties.
    return (this.handlers[address >> 1] = { read, write, bits });
  }
}
