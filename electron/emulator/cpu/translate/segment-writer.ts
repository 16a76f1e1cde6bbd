import { RAM_START } from '../../../../shared/pic24/memory-map.ts';
import { addressOf } from '../../../../shared/pic24/registers.ts';
import { NOT_IN_RAM, type DataSpace, type Handler } from '../data-space.ts';
import { CONSTANTS_START, DISCARD, Kind, kindOf, SP } from '../location.ts';
import { Cell } from '../shared-memory.ts';
import { addressOfCell, loadCell, readStatus, storeCell, writeFlags } from './cells.ts';
import type { Decoded, Width } from './decoded.ts';
import type { Imports } from './imports.ts';
import { Helper, Local, Stop } from './layout.ts';
import * as wasm from './wasm.ts';
import { add, and, get, set, Signature, subtract, when, type Code, type Value } from './wasm.ts';

const RCOUNT = addressOf('RCOUNT') >> 1;
const SR = addressOf('SR');

/**
 * Collects the code of one segment. Its memory accesses do what those of `DataSpace` do.
 *
 * An instruction that has so far reached only RAM is guarded: its addresses are checked before it
 * has any effect, and if one is outside RAM, the region stops and the interpreter runs it. Any
 * other instruction needs much more code, because it calls a `Helper` for each access outside RAM.
 */
export class SegmentWriter {
  /** Whether the code may call into the emulator, which can end the burst early. */
  callsOut = false;
  /** The number of instructions. */
  length = 0;
  private readonly code: Code[] = [];
  /** Cycles and instructions that the generated code has not counted yet. */
  private uncounted = { cycles: 0, count: 0 };
  /** The cycles that the segment takes so far, and the most that it takes to any of its exits. */
  private cycles = 0;
  private mostCycles = 0;
  /**
   * Stores to flags that nothing has read yet. If the flag is set again, the earlier store is
   * removed.
   */
  private readonly unreadFlags = new Map<Cell, Code[]>();

  // These describe the instruction that is being written.
  private instruction = { address: 0, cycles: 0 };
  private nextTemporary: number = Local.temporary;
  /**
   * Where its code goes: into `code`, or, if it is guarded, into a list that follows all its
   * guards.
   */
  private effects = this.code;
  /** The values that a guarded instruction will store in registers once its guards have passed. */
  private readonly pendingWords = new Map<number, Value>();
  private readonly flagStores = new Map<Cell, Code[]>();

  /** `exitDepth` is how many blocks a branch must leave to exit the region. */
  constructor(
    private readonly data: DataSpace,
    private readonly imports: Imports,
    private readonly start: number,
    private readonly exitDepth: number,
  ) {}

  beginInstruction({ address, cycles, hasLeftRam }: Decoded): void {
    this.instruction = { address, cycles };
    this.nextTemporary = Local.temporary;
    // A peripheral sees the time at which the instruction began.
    if (hasLeftRam) this.settle();
    else this.effects = [];
  }

  endInstruction(): void {
    const { unreadFlags, flagStores, instruction } = this;
    if (this.isGuarded) this.code.push(this.effects);
    this.effects = this.code;
    this.pendingWords.clear();
    flagStores.forEach((store, cell) => {
      unreadFlags.get(cell)?.splice(0);
      unreadFlags.set(cell, store);
    });
    flagStores.clear();
    this.length++;
    this.uncounted = {
      cycles: this.uncounted.cycles + instruction.cycles,
      count: this.uncounted.count + 1,
    };
    this.cycles += instruction.cycles;
  }

  /** The code that must come before a jump out of the segment, after an instruction's end. */
  leave(extraCycles: number): Code {
    this.unreadFlags.clear();
    this.mostCycles = Math.max(this.mostCycles, this.cycles + extraCycles);
    return this.charge(extraCycles);
  }

  /**
   * Returns the segment's code. It runs only if the budget outlasts it, so a burst always ends in
   * the interpreter.
   */
  finish(): Code {
    const charge = this.leave(0);
    const isShort = wasm.lessOrEqual(get(Local.budget), this.mostCycles);
    return [wasm.branchIf(isShort, this.exitDepth, Stop.MARK | this.start), this.code, charge];
  }

  emit(code: Code): void {
    this.effects.push(code);
  }

  /** Computes a value into a local, which stays valid until the end of the instruction. */
  hold(value: Value): Value {
    if (typeof value === 'number') return value;
    const local = this.nextTemporary++;
    this.code.push(set(local, value));
    return get(local);
  }

  /** Reads a flag as the previous instruction left it. Call this before setting that flag. */
  flag(cell: Cell): Code[] {
    this.unreadFlags.delete(cell);
    return loadCell(cell);
  }

  setFlag(cell: Cell, value: Value): void {
    const store = storeCell(cell, value);
    this.flagStores.set(cell, store);
    this.emit(store);
  }

  /** The cell at that index among the data space's words; the W registers come first. */
  word(index: number): Value {
    if (2 * index >= CONSTANTS_START) return this.data.words[index];
    return this.pendingWords.get(index) ?? wasm.load(2, 2 * index);
  }

  setWord(index: number, value: Value): void {
    if (index !== DISCARD >> 9) {
      this.emit(wasm.store(2, 2 * index, index === SP ? and(value, ~1) : value));
    }
  }

  /** As `setWord`, for a register that the same instruction may go on to use. */
  setPointer(register: number, value: Value): void {
    const pointer = this.hold(and(value, register === SP ? 0xfffe : 0xffff));
    if (this.isGuarded) this.pendingWords.set(register, pointer);
    this.emit(wasm.store(2, 2 * register, pointer));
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

  /** As `DataSpace.resolve`. An access to the address must follow. */
  resolve(location: number, size: number): Value {
    const kind = kindOf(location);
    const number = location >> 8;
    if (kind === Kind.absolute) return number;
    const register = (location >> 4) & 15;
    const step = kind === Kind.postDecrement || kind === Kind.preDecrement ? -size : size;
    const pointer = this.word(register);
    let address: Value;
    if (kind === Kind.indirect || kind === Kind.indexed) {
      const offset = kind === Kind.indexed ? this.word(number) : number;
      address = this.hold(offset === 0 ? pointer : and(add(pointer, offset), 0xffff));
    } else {
      const stepsFirst = kind === Kind.preDecrement || kind === Kind.preIncrement;
      address = this.hold(stepsFirst ? and(add(pointer, step), 0xffff) : pointer);
      this.setPointer(register, stepsFirst ? address : add(address, step));
    }
    if (register === SP) this.checkStack(address);
    return address;
  }

  /** An access to the address must follow. Its guard catches an address below RAM. */
  checkStack(address: Value): void {
    const beyond = wasm.greater(address, loadCell(Cell.stackLimit));
    if (this.isGuarded) return this.guard(beyond);
    const isFaulty = wasm.or(beyond, wasm.less(address, RAM_START));
    this.emit(when(isFaulty, this.callHelper(Helper.checkStack, address)));
  }

  read(
    address: Value,
    width: Width,
    helper = width === 1 ? Helper.readByte : Helper.readWord,
  ): Value {
    if (typeof address === 'number') return this.readFixed(address, width, helper);
    if (this.isGuarded) {
      this.guard(isOutsideRam(address, width));
      return this.hold(wasm.load(width, address));
    }
    const local = this.nextTemporary++;
    const viaHelper = this.callHelper(helper, address, 0, local);
    this.emit(when(isOutsideRam(address, width), viaHelper, set(local, wasm.load(width, address))));
    return get(local);
  }

  write(address: Value, width: Width, value: Value): void {
    const helper = width === 1 ? Helper.writeByte : Helper.writeWord;
    if (typeof address === 'number') return this.writeFixed(address, width, value, helper);
    const direct = wasm.store(width, address, value);
    if (this.isGuarded) {
      this.guard(isOutsideRam(address, width));
      this.emit(direct);
    } else {
      this.emit(
        when(isOutsideRam(address, width), this.callHelper(helper, address, value), direct),
      );
    }
  }

  beginRepeat(count: Value): void {
    this.settle();
    this.emit(this.callHelper(Helper.beginRepeat, 0, count));
  }

  /** As `Core.countRound`, if a REPEAT is under way. */
  countRound(): void {
    const count = this.word(RCOUNT);
    const countDown = wasm.store(2, 2 * RCOUNT, subtract(count, 1));
    this.emit(when(loadCell(Cell.repeating), when(count, countDown, storeCell(Cell.repeating, 0))));
  }

  private get isGuarded(): boolean {
    return this.effects !== this.code;
  }

  /**
   * The handler of a register, if translated code may call it directly. It may not after an earlier
   * call in the same instruction: the budget may be spent, and `DataSpace` must fire due alarms
   * first.
   */
  private handlerAt(address: number, width: Width): Handler | undefined {
    return address % width === 0 && !this.callsOut ? this.data.findHandler(address) : undefined;
  }

  /**
   * The decoder turns fixed addresses in RAM into cells, so this one is outside RAM and needs no
   * guard.
   */
  private readFixed(address: number, width: Width, helper: Helper): Value {
    const handler = this.handlerAt(address, width);
    if (handler && !handler.read) return this.hold(wasm.load(width, address));
    const local = this.nextTemporary++;
    if (!handler?.read) {
      this.emit(this.callHelper(helper, address, 0, local));
      return get(local);
    }
    if ((address & ~1) === SR) {
      this.unreadFlags.clear();
      this.emit(set(local, readStatus()));
    } else {
      const isPredicted = wasm.equal(loadCell(Cell.predictedAddress), address & ~1);
      const isLater = wasm.lessOrEqual(get(Local.budget), loadCell(Cell.predictedBudget));
      const predicted = wasm.load(
        2,
        add(addressOfCell(Cell.predictedWords), add(isLater, isLater)),
      );
      const called = this.callOut(
        set(local, this.imports.call(handler.read, Signature.reader, [])),
      );
      this.emit(when(isPredicted, set(local, predicted), called));
    }
    return this.hold(and(wasm.shiftRight(get(local), 8 * (address & 1)), (1 << (8 * width)) - 1));
  }

  private writeFixed(address: number, width: Width, value: Value, helper: Helper): void {
    const handler = this.handlerAt(address, width);
    if (!handler) return this.emit(this.callHelper(helper, address, value));
    const shift = 8 * (address & 1);
    if (!handler.write) {
      return this.emit(wasm.store(width, address, and(value, handler.bits >> shift)));
    }
    const isStatus = (address & ~1) === SR;
    const mask = width === 2 ? 0xffff : 0xff << shift;
    const old = isStatus ? readStatus() : wasm.load(2, address & ~1);
    const written = and(wasm.shiftLeft(value, shift), mask);
    const word = this.hold(width === 2 ? written : wasm.or(and(old, mask ^ 0xffff), written));
    if (isStatus) this.emit(writeFlags(word));
    this.emit(this.callOut(this.imports.call(handler.write, Signature.writer, [word, mask])));
  }

  private guard(leavesRam: Value): void {
    const { cycles, count } = this.uncounted;
    const uncounted = (cycles << Stop.CYCLES_SHIFT) | (count << Stop.COUNT_SHIFT);
    const stop = Stop.MARK | Stop.LEFT_RAM | this.instruction.address | uncounted;
    this.unreadFlags.clear();
    this.code.push(wasm.branchIf(leavesRam, this.exitDepth, stop));
  }

  private charge(extraCycles: number): Code {
    const { cycles, count } = this.uncounted;
    if (count === 0) return [];
    return [
      set(Local.budget, subtract(get(Local.budget), cycles + extraCycles)),
      set(Local.executed, add(get(Local.executed), count)),
    ];
  }

  private settle(): void {
    this.code.push(this.charge(0));
    this.uncounted = { cycles: 0, count: 0 };
  }

  private callHelper(
    helper: Helper,
    address: Value,
    value: Value = 0,
    result: number = Local.entry,
  ): Code {
    const { imports } = this;
    const call = imports.call(imports.helpers[helper], Signature.helper, [address, value]);
    return this.callOut(set(result, call));
  }

  private callOut(call: Code): Code {
    this.callsOut = true;
    // The callee may look at SR.
    this.unreadFlags.clear();
    return [
      storeCell(Cell.budget, get(Local.budget)),
      storeCell(Cell.address, this.instruction.address),
      storeCell(Cell.predictedAddress, 0),
      call,
      set(Local.budget, loadCell(Cell.budget)),
    ];
  }
}

function isOutsideRam(address: Value, width: Width): Value {
  return and(subtract(address, RAM_START), NOT_IN_RAM[width]);
}
