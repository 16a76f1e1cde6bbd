/** The operations of `operations.ts` that are too long for the interpreter's table. */
import { encodeOperands } from '../../../shared/pic24/instruction-format.ts';
import { formsNamed } from '../../../shared/pic24/instructions.ts';
import { PSV_WINDOW_START } from '../../../shared/pic24/memory-map.ts';
import { Flag } from './alu.ts';
import type { Core } from './core.ts';
import { SP } from './location.ts';
import { BitOp, Head, RareOp, Variant } from './operations.ts';

const { BYTE } = Head;
const { C, Z, OV, N } = Flag;
const { SIGNED_A, SIGNED_B, LONG_DIVIDEND, LESS, EQUAL, GREATER } = Variant;
const [REPEAT_17] = encodeOperands(formsNamed('repeat')[0], [{ number: 17 }]);

const signed = (word: number): number => (word << 16) >> 16;

/** The second word of MOV.D from `address`. The PSV window's extra cycle is paid once for both. */
export function readHighWord({ data, timeline }: Core, address: number): number {
  const { now } = timeline;
  const word = data.readWord((address + 2) & 0xffff);
  if (address >= PSV_WINDOW_START) timeline.budget += timeline.now - now;
  return word;
}

export function moveDouble(core: Core, from: number, to: number): void {
  const { data } = core;
  const { words } = data;
  let low: number;
  let high: number;
  if (from & 15) {
    const address = data.resolve(from, 4);
    low = data.readWord(address);
    high = readHighWord(core, address);
  } else {
    low = words[from >> 9];
    high = words[(from >> 9) + 1];
  }
  if (to & 15) {
    const address = data.resolve(to, 4);
    if (((to >> 4) & 15) === SP) data.checkStack(address + 2);
    data.writeWord(address, low);
    data.writeWord((address + 2) & 0xffff, high);
  } else {
    setPair(words, to >> 9, low, high);
  }
}

function setPair(words: Uint16Array, register: number, low: number, high: number): void {
  words[register] = low;
  words[register + 1] = register + 1 === SP ? high & ~1 : high;
}

export function multiply({ data }: Core, head: number, a: number, b: number, to: number): void {
  if (head & BYTE) {
    data.words[to] = data.loadByte(a) * data.loadByte(b);
    return;
  }
  const x = data.words[a >> 9];
  const y = data.loadWord(b);
  const signs = head >> 16;
  const product = Math.imul(signs & SIGNED_A ? signed(x) : x, signs & SIGNED_B ? signed(y) : y);
  setPair(data.words, to, product, product >> 16);
}

/**
 * One of the eighteen steps. The chip keeps its partial results in W0, W1 and SR, which an
 * interrupt handler must preserve anyway, so here the last step does all the work.
 */
export function divide(core: Core, head: number, from: number, by: number): void {
  const { alu, words } = core;
  const variant = head >> 16;
  // The steps count as one instruction.
  if (core.repeating) core.instructions--;
  if (words[by] === 0) return core.trap('math', 'division by zero');
  if (core.repeating) return void core.skipRounds();

  if (core.flash.read(core.address - 2) !== REPEAT_17) {
    core.reportUnmodelled('A DIV that does not follow REPEAT #17 (it gives the whole result)');
  }
  const isSigned = (variant & SIGNED_A) !== 0;
  let dividend = isSigned ? signed(words[from]) : words[from];
  if (variant & LONG_DIVIDEND) {
    dividend = words[from] + 0x10000 * (isSigned ? signed(words[from + 1]) : words[from + 1]);
  }
  const divisor = isSigned ? signed(words[by]) : words[by];
  const quotient = Math.trunc(dividend / divisor);
  const remainder = dividend - quotient * divisor;
  words[0] = quotient;
  words[1] = remainder;
  alu.set(N, remainder < 0);
  alu.set(Z, remainder === 0);
  alu.set(OV, quotient !== (isSigned ? signed(words[0]) : words[0]));
}

/** `LESS`, `EQUAL` or `GREATER`. */
export function compareSigned(a: number, b: number, head: number): number {
  const shift = head & BYTE ? 24 : 16;
  const difference = ((a << shift) >> shift) - ((b << shift) >> shift);
  if (difference === 0) return EQUAL;
  return difference < 0 ? LESS : GREATER;
}

export function changeBit({ data, alu }: Core, head: number, at: number, b: number): void {
  const bit = data.words[b >> 9] & 15;
  const byte = (head & BYTE) !== 0;
  const isCell = (at & 15) === 0;
  const address = isCell ? at >> 8 : data.resolve(at, byte ? 1 : 2);
  let value: number;
  if (isCell) value = byte ? data.bytes[address] : data.words[address >> 1];
  else value = byte ? data.readByte(address) : data.readWord(address);

  const mask = 1 << bit;
  const wasSet = (value & mask) !== 0;
  let set = true;
  switch (head >> 16) {
    case BitOp.clear:
      set = false;
      break;
    case BitOp.toggle:
      set = !wasSet;
      break;
    case BitOp.testToCarry:
      return alu.set(C, wasSet);
    case BitOp.testToZero:
      return alu.set(Z, !wasSet);
    case BitOp.testToCarryAndSet:
      alu.set(C, wasSet);
      break;
    case BitOp.testToZeroAndSet:
      alu.set(Z, !wasSet);
      break;
    case BitOp.writeCarry:
      set = (alu.flags & C) !== 0;
      break;
    case BitOp.writeZero:
      set = (alu.flags & Z) === 0;
      break;
  }

  value = set ? value | mask : value & ~mask;
  if (isCell && byte) data.storeByte(at, value);
  else if (isCell) data.storeWord(at, value);
  else if (byte) data.writeByte(address, value);
  else data.writeWord(address, value);
}

/** Where a table access lies within a 32-bit view of a program word, whose top byte is phantom. */
function tableShift(address: number, high: boolean, byte: boolean): number {
  return (high ? 16 : 0) + (byte ? 8 * (address & 1) : 0);
}

function readTable(core: Core, from: number, to: number, high: boolean, byte: boolean): void {
  const { data } = core;
  const address = core.tablePage | data.resolve(from, byte ? 1 : 2);
  const value = core.flash.read(address) >> tableShift(address, high, byte);
  if (byte) data.storeByte(to, value & 0xff);
  else data.storeWord(to, value & 0xffff);
}

function writeTable(core: Core, from: number, to: number, high: boolean, byte: boolean): void {
  const { data } = core;
  const value = byte ? data.loadByte(from) : data.loadWord(from);
  const address = core.tablePage | data.resolve(to, byte ? 1 : 2);
  const shift = tableShift(address, high, byte);
  core.chip.writeLatch(address & ~1, value << shift, ((byte ? 0xff : 0xffff) << shift) & 0xffffff);
}

/** `a` is the first operand as a source or a number, `b` the same as a destination, `c` the last. */
export function executeRare(core: Core, head: number, a: number, b: number, c: number): void {
  const { data, alu, chip, shadow, timeline } = core;
  const byte = (head & BYTE) !== 0;
  const op: RareOp = head >> 16;
  switch (op) {
    case RareOp.tblrdl:
    case RareOp.tblrdh:
      return readTable(core, a, c, op === RareOp.tblrdh, byte);
    case RareOp.tblwtl:
    case RareOp.tblwth:
      return writeTable(core, a, c, op === RareOp.tblwth, byte);
    case RareOp.exch: {
      const first = data.loadWord(a);
      data.storeWord(b, data.loadWord(c));
      return data.storeWord(c, first);
    }
    case RareOp.swap: {
      if (byte) return data.storeByte(c, (data.loadByte(a) * 0x101) >> 4);
      const word = data.loadWord(a);
      return data.storeWord(c, (word >> 8) | (word << 8));
    }
    case RareOp.daw:
      return data.storeByte(c, alu.decimalAdjust(data.loadByte(a)));
    case RareOp.ff1l:
      return data.storeWord(c, alu.firstOneFromLeft(data.loadWord(a)));
    case RareOp.ff1r:
      return data.storeWord(c, alu.firstOneFromRight(data.loadWord(a)));
    case RareOp.fbcl:
      return data.storeWord(c, alu.firstChangeFromLeft(data.loadWord(a)));
    case RareOp['push.s']:
      shadow.set(data.words.subarray(0, 4));
      shadow[4] = alu.flags;
      return;
    case RareOp['pop.s']:
      data.words.set(shadow.subarray(0, 4));
      alu.flags = shadow[4];
      return;
    case RareOp.disi:
      core.disiEnd = timeline.systemClock.now + 1 + a;
      // A shorter count may replace a longer one that is holding an interrupt back.
      return timeline.endBurst();
    case RareOp.pwrsav:
      return chip.savePower(a === 0 ? 'sleep' : 'idle');
    case RareOp.clrwdt:
      return chip.clearWatchdog();
    case RareOp.reset:
      return chip.softwareReset();
  }
}
