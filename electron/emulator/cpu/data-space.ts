import { hex } from '../../../shared/pic24/disassembler.ts';
import * as memoryMap from '../../../shared/pic24/memory-map.ts';
import { registerAt } from '../../../shared/pic24/registers.ts';
import type { RegisterBus, RegisterHandler } from '../peripheral-host.ts';
import {
  ALL_ONES,
  CELL_BYTES,
  CONSTANT_COUNT,
  CONSTANTS_START,
  wordIndexOf,
  type Kind,
} from './location.ts';
import type { Timeline } from './timeline.ts';
import { MEMORY_PAGES } from './translate/layout.ts';
import type { TrapKind } from './trap.ts';

// Local constants are folded into the compiled code; imported ones are looked up by some loaders.
const { RAM_START, RAM_END, PSV_WINDOW_START } = memoryMap;
/** The size of RAM is a power of two, so one test of an offset finds it out of range or odd. */
const NOT_A_RAM_BYTE = ~(RAM_END - RAM_START - 1);
const NOT_A_RAM_WORD = NOT_A_RAM_BYTE | 1;
/** Those masks by the bytes that are accessed. */
export const NOT_IN_RAM = { 1: NOT_A_RAM_BYTE, 2: NOT_A_RAM_WORD };
const SP = 15;
const STORED: RegisterHandler = { read: undefined, write: undefined };

export interface DataSpaceOwner {
  trap(kind: TrapKind, cause: string): void;
  reportUnmodelled(what: string): void;
  /** A word through the PSV window, or -1 while that is closed. */
  readWindow(address: number): number;
}

/** W registers, special function registers and RAM, and the addressing modes that reach them. */
export class DataSpace {
  /** Shared with translated code. */
  readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  /** W0 to W15 are the first sixteen. */
  readonly words = new Uint16Array(this.memory.buffer, 0, CELL_BYTES / 2);
  readonly bytes = new Uint8Array(this.memory.buffer, 0, CELL_BYTES);
  readonly registers: RegisterBus = {
    words: this.words.subarray(0, RAM_START / 2),
    map: (address, { read, write } = STORED) => {
      // Handlers of one shape are called faster.
      this.handlers[address >> 1] = { read, write };
    },
  };
  /** SPLIM, once firmware has written it. */
  stackLimit = 0xffff;
  private readonly handlers = new Array<RegisterHandler | undefined>(RAM_START / 2).fill(undefined);

  constructor(
    private readonly timeline: Timeline,
    private readonly owner: DataSpaceOwner,
  ) {
    for (let value = 0; value < CONSTANT_COUNT; value++) {
      this.words[CONSTANTS_START / 2 + value] = value;
    }
    this.words[wordIndexOf(ALL_ONES)] = 0xffff;
    for (let register = 0; register < SP; register++) this.registers.map(2 * register);
    this.registers.map(2 * SP, { write: (value) => void (this.words[SP] = value & ~1) });
  }

  reset(): void {
    this.registers.words.fill(0);
    this.words[SP] = RAM_START;
    this.stackLimit = 0xffff;
  }

  /** Whether this is a register whose reading gives the stored word and does nothing else. */
  isStored(address: number): boolean {
    const handler = address < RAM_START ? this.handlers[address >> 1] : undefined;
    return handler !== undefined && !handler.read;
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

  /** The address of a location that is no cell. Steps its pointer by `size`, if the mode says so. */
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
    this.owner.trap(
      'stack',
      address < RAM_START
        ? `the stack pointer fell below RAM, to ${hex(address)}`
        : `the stack grew past its limit of ${hex(this.stackLimit)}`,
    );
  }

  /** A misaligned read completes, from the even address, and then traps. */
  private readOutsideRam(address: number, byte: boolean): number {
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
    if (address & 1 && mask === 0xffff) {
      this.owner.trap('address', `word write at the odd address ${hex(address)}`);
    } else if (address < RAM_START) {
      const handler = this.handlerAt(address);
      const word = (this.words[address >> 1] & ~mask) | (value & mask);
      if (handler.write) handler.write(word, mask);
      else this.words[address >> 1] = word;
    } else {
      const what = address >= PSV_WINDOW_START ? 'constants are read-only' : 'there is no memory';
      this.owner.trap('address', `write at ${hex(address)}, where ${what}`);
    }
  }

  private handlerAt(address: number): RegisterHandler {
    // An instruction's extra cycles can pass an alarm, and peripherals count on its having fired.
    if (this.timeline.budget <= 0) this.timeline.fireDueAlarms();
    return this.handlers[address >> 1] ?? this.claimUnmodelled(address & ~1);
  }

  private claimUnmodelled(address: number): RegisterHandler {
    const name = registerAt(address)?.name;
    this.owner.reportUnmodelled(
      name ? `The register ${name}` : `The register address ${hex(address)}, which the chip lacks`,
    );
    return (this.handlers[address >> 1] = name ? STORED : { ...STORED, write: () => undefined });
  }
}
