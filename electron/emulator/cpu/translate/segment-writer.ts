import * as memoryMap from '../../../../shared/pic24/memory-map.ts';
import { addressOf } from '../../../../shared/pic24/registers.ts';
import { NOT_IN_RAM, type DataSpace } from '../data-space.ts';
import { CONSTANTS_START, DISCARD, Kind, kindOf } from '../location.ts';
import { Cell, CELLS_START, Local, Service } from './layout.ts';
import * as wasm from './wasm.ts';
import { add, and, get, set, subtract, when, type Code, type Value } from './wasm.ts';

const { RAM_START } = memoryMap;
const RCOUNT = addressOf('RCOUNT') >> 1;
export const SP = 15;

/** Of an operand, in bytes. */
export type Width = 1 | 2;

export const loadCell = (cell: Cell): Code[] => wasm.load(4, CELLS_START + 4 * cell);

export function storeCell(cell: Cell, value: Value): Code[] {
  return wasm.store(4, CELLS_START + 4 * cell, value);
}

/**
 * Collects the code of a segment, and mirrors `DataSpace` for it: RAM and the W registers are
 * reached directly, and all else through a `Service`.
 */
export class SegmentWriter {
  readonly code: Code[] = [];
  /** Whether a service may have been called, and so the burst may have been cut short. */
  callsOut = false;
  private nextTemporary: number = Local.temporary;
  /** Stores to flags that nothing has looked at since. Another store to the flag erases one. */
  private readonly unreadFlags = new Map<Cell, Code[]>();

  constructor(private readonly data: DataSpace) {}

  beginInstruction(): void {
    this.nextTemporary = Local.temporary;
  }

  emit(...code: Code[]): void {
    this.code.push(code);
  }

  /** Works a value out here and now, for use until the end of the instruction. */
  hold(value: Value): Value {
    if (typeof value === 'number') return value;
    const local = this.nextTemporary++;
    this.emit(set(local, value));
    return get(local);
  }

  flag(cell: Cell): Value {
    this.unreadFlags.delete(cell);
    return loadCell(cell);
  }

  setFlag(cell: Cell, value: Value): void {
    const store = storeCell(cell, value);
    this.unreadFlags.get(cell)?.splice(0);
    this.unreadFlags.set(cell, store);
    this.emit(store);
  }

  /** The cell at that index among the data space's words; the W registers come first. */
  word(index: number): Value {
    return 2 * index >= CONSTANTS_START ? this.data.words[index] : wasm.load(2, 2 * index);
  }

  setWord(index: number, value: Value): void {
    if (index !== DISCARD >> 9)
      this.emit(wasm.store(2, 2 * index, index === SP ? and(value, ~1) : value));
  }

  load(location: number, width: Width): Value {
    if (kindOf(location) !== Kind.cell) return this.read(this.resolve(location, width), width);
    if (width === 2) return this.hold(this.word(location >> 9));
    const address = location >> 8;
    return address >= CONSTANTS_START ? this.data.bytes[address] : this.hold(wasm.load(1, address));
  }

  store(location: number, width: Width, value: Value): void {
    if (kindOf(location) !== Kind.cell) this.write(this.resolve(location, width), width, value);
    else if (width === 2) this.setWord(location >> 9, value);
    else if (location !== DISCARD) this.emit(wasm.store(1, location >> 8, value));
  }

  /** As `DataSpace.resolve`. */
  resolve(location: number, size: number): Value {
    const kind = kindOf(location);
    const number = location >> 8;
    if (kind === Kind.absolute) return number;
    const register = (location >> 4) & 15;
    const step = kind === Kind.postDecrement || kind === Kind.preDecrement ? -size : size;
    const stepsFirst = kind === Kind.preDecrement || kind === Kind.preIncrement;
    let offset: Value = stepsFirst ? step : 0;
    if (kind === Kind.indirect) offset = number;
    if (kind === Kind.indexed) offset = this.word(number);

    const pointer = this.word(register);
    const address = this.hold(offset === 0 ? pointer : and(add(pointer, offset), 0xffff));
    if (kind !== Kind.indirect && kind !== Kind.indexed) {
      this.setWord(register, stepsFirst ? address : add(address, step));
    }
    if (register === SP) this.checkStack(address);
    return address;
  }

  checkStack(address: Value): void {
    const beyond = wasm.greater(address, loadCell(Cell.stackLimit));
    const isFaulty = wasm.or(beyond, wasm.less(address, RAM_START));
    this.emit(when(isFaulty, this.serve(Service.checkStack, address)));
  }

  read(
    address: Value,
    width: Width,
    service = width === 1 ? Service.readByte : Service.readWord,
  ): Value {
    if (typeof address === 'number' && address % width === 0 && this.data.isStored(address)) {
      return this.hold(wasm.load(width, address));
    }
    const local = this.nextTemporary++;
    const served = this.serve(service, address, 0, local);
    this.access(address, width, served, set(local, wasm.load(width, address)));
    return get(local);
  }

  write(address: Value, width: Width, value: Value): void {
    if (address === 2 * SP && width === 2) return this.setWord(SP, value);
    const served = this.serve(width === 1 ? Service.writeByte : Service.writeWord, address, value);
    this.access(address, width, served, wasm.store(width, address, value));
  }

  beginRepeat(count: Value): void {
    this.emit(this.serve(Service.beginRepeat, 0, count));
  }

  /** As `Core.countRound`, if a REPEAT is under way. */
  countRound(): void {
    const count = this.word(RCOUNT);
    const countDown = wasm.store(2, 2 * RCOUNT, subtract(count, 1));
    this.emit(when(loadCell(Cell.repeating), when(count, countDown, storeCell(Cell.repeating, 0))));
  }

  /** A fixed address that comes here is not in RAM, or it would have been a cell. */
  private access(address: Value, width: Width, served: Code, direct: Code): void {
    if (typeof address === 'number') return this.emit(served);
    const outside = and(subtract(address, RAM_START), NOT_IN_RAM[width]);
    this.emit(when(wasm.not(outside), direct, served));
  }

  private serve(
    service: Service,
    address: Value,
    value: Value = 0,
    result: number = Local.segment,
  ): Code {
    this.callsOut = true;
    // The address may be that of SR.
    this.unreadFlags.clear();
    return [
      set(result, wasm.call(service, address, value, get(Local.budget))),
      set(Local.budget, loadCell(Cell.budget)),
    ];
  }
}
