/** Loads, stores and block copies. */
import { NEAR_END } from '../../../../shared/pic24/memory-map.ts';
import type { InstructionOf } from '../../ir/module.ts';
import { scalarsOf, type Type } from '../../ir/types.ts';
import {
  fitsDisplacement,
  indirect,
  isPlainIndirect,
  read,
  readOrMemory,
  text,
  write,
  type MachineOperand,
} from '../machine.ts';
import { pointerExpression } from '../symbols.ts';
import { bitwise, displace, shiftWord } from './arithmetic.ts';
import {
  numberOf,
  numberWord,
  registerWord,
  type InstructionEmitter,
  type Word,
} from './emitter.ts';
import type { Selected, Selection } from './selection.ts';

/** Where an access goes. A word access at an odd address traps, so `isEven` decides how. */
export interface AccessTarget {
  address: Word;
  isEven: boolean;
  isVolatile: boolean;
}

function isKnownEven(address: Word): boolean {
  switch (address.kind) {
    case 'number':
      return address.value % 2 === 0;
    case 'frame':
      return address.offset % 2 === 0;
    case 'symbol':
      return address.address.isEven && address.address.offset % 2 === 0;
    case 'register':
      return false;
  }
}

export function targetAt(address: Word, alignment: number, isVolatile: boolean): AccessTarget {
  return { address, isEven: alignment > 1 || isKnownEven(address), isVolatile };
}

/** The form `mov` takes, which alone has displacements and the whole address range. */
function moveOperand(
  out: InstructionEmitter,
  address: Word,
  offset: number,
  isByte: boolean,
): MachineOperand {
  if (address.kind === 'register') {
    const { base, index, offset: earlier } = address.sum ?? { base: address.register, offset: 0 };
    if (index !== undefined && offset === 0) return { kind: 'indirect', register: base, index };
    if (index === undefined && fitsDisplacement(earlier + offset, isByte)) {
      return { kind: 'indirect', register: base, offset: earlier + offset };
    }
    if (fitsDisplacement(offset, isByte)) {
      return { kind: 'indirect', register: address.register, offset };
    }
  }
  const exact = displace(out, address, offset);
  if (exact.kind === 'register' || !(isByte || isKnownEven(exact))) {
    return indirect(out.inRegister(exact));
  }
  if (exact.kind === 'frame') return exact;
  if (exact.kind === 'number') {
    return { kind: 'file', address: String(exact.value), isNear: exact.value < NEAR_END };
  }
  return { kind: 'file', address: pointerExpression(exact.address), isNear: exact.address.isNear };
}

/** The forms that the other instructions take: a near address or `[Wn]`. */
export function simpleOperand(
  out: InstructionEmitter,
  address: Word,
  isByte: boolean,
): MachineOperand {
  const operand = address.kind === 'register' ? undefined : moveOperand(out, address, 0, isByte);
  return operand?.kind === 'file' && operand.isNear ? operand : indirect(out.inRegister(address));
}

function loadPart(
  out: InstructionEmitter,
  target: AccessTarget,
  offset: number,
  isByte: boolean,
): Word {
  const register = out.newRegister();
  const source = moveOperand(out, target.address, offset, isByte);
  out.emit(isByte ? 'mov.b' : 'mov', [source, write(register)], { isPinned: target.isVolatile });
  return registerWord(register);
}

function storePart(
  out: InstructionEmitter,
  target: AccessTarget,
  offset: number,
  word: Word,
  isByte: boolean,
): void {
  const suffix = isByte ? '.b' : '';
  const pinned = { isPinned: true };
  let place = moveOperand(out, target.address, offset, isByte);
  if (place.kind === 'file' && isByte && !place.isNear) {
    place = indirect(out.inRegister(displace(out, target.address, offset)));
  }
  const isSimple = isPlainIndirect(place) || (place.kind === 'file' && place.isNear);
  const constant = numberOf(word);
  if (isSimple && (constant === 0 || constant === (isByte ? 0xff : 0xffff))) {
    out.emit((constant === 0 ? 'clr' : 'setm') + suffix, [place], pinned);
  } else if (place.kind === 'file' && isByte) {
    out.copy(word, 0);
    out.emit('mov.b', [text('WREG'), place], { ...pinned, reads: [0] });
  } else {
    const source = (isPlainIndirect(place) ? readOrMemory : read)(out.inRegister(word));
    out.emit(`mov${suffix}`, [source, place], pinned);
  }
}

/** The offset of each word of a value, and whether only its low byte is in memory. */
function partsOf(type: Type): { offset: number; isByte: boolean }[] {
  return scalarsOf(type).flatMap(({ type: { bits }, offset }) =>
    Array.from({ length: Math.ceil(bits / 16) }, (_, index) => ({
      offset: offset + index * 2,
      isByte: bits - index * 16 <= 8,
    })),
  );
}

export function load(out: InstructionEmitter, target: AccessTarget, type: Type): Word[] {
  return partsOf(type).map(({ offset, isByte }) => {
    if (isByte || (target.isEven && offset % 2 === 0)) return loadPart(out, target, offset, isByte);
    const low = bitwise(out, 'and', loadPart(out, target, offset, true), numberWord(0xff));
    const high = shiftWord(out, 'sl', loadPart(out, target, offset + 1, true), 8);
    return bitwise(out, 'ior', high, low);
  });
}

export function store(
  out: InstructionEmitter,
  target: AccessTarget,
  type: Type,
  words: Word[],
): void {
  partsOf(type).forEach(({ offset, isByte }, index) => {
    const isSplit = !isByte && !(target.isEven && offset % 2 === 0);
    storePart(out, target, offset, words[index], isByte || isSplit);
    if (isSplit) storePart(out, target, offset + 1, shiftWord(out, 'lsr', words[index], 8), true);
  });
}

export function selectLoad(selection: Selection, instruction: InstructionOf<'load'>): Selected {
  const { type, operands, alignment, isVolatile } = instruction;
  const words = load(
    selection.out,
    targetAt(selection.word(operands[0]), alignment, isVolatile),
    type,
  );
  if (type.kind !== 'scalar' || type.bits !== 8) return { words };
  // Extending a byte once, here, lets the extension and the load become one instruction.
  const opcodes = selection.uses.usersOf(instruction).map(({ opcode }) => opcode);
  const extension = opcodes.includes('zext')
    ? 'zero'
    : opcodes.includes('sext')
      ? 'sign'
      : undefined;
  return extension ? { words: selection.extend({ words }, 8, extension), extension } : { words };
}

export function selectStore(selection: Selection, instruction: InstructionOf<'store'>): void {
  const {
    operands: [address, value],
    alignment,
    isVolatile,
  } = instruction;
  const hasSpareBits = value.type.kind === 'scalar' && value.type.bits % 8 !== 0;
  const words = selection.extended(value, hasSpareBits ? 'zero' : undefined);
  store(selection.out, targetAt(selection.word(address), alignment, isVolatile), value.type, words);
}

const MAX_REPEAT = 0x4000;
/** Up to here, separate moves are no longer than setting up a `repeat`. */
const MAX_UNROLLED_WORDS = 2;

export function stepping(out: InstructionEmitter, address: Word): MachineOperand {
  return { kind: 'indirect', register: out.copied(address), steps: true };
}

/** Fills `to` from `from`, which is memory or else a byte. False if it takes a library call. */
export function fillBlock(
  out: InstructionEmitter,
  to: AccessTarget,
  from: AccessTarget | Word,
  bytes: number,
): boolean {
  const isCopy = 'isEven' in from;
  const byte = isCopy ? undefined : numberOf(from);
  const byWords = bytes % 2 === 0 && to.isEven && (isCopy ? from.isEven : byte !== undefined);
  const times = byWords ? bytes / 2 : bytes;
  if (times > MAX_REPEAT) return false;
  const pattern = (word: Word): Word =>
    byte === undefined ? word : numberWord((byte & 0xff) * 0x101);
  if (times === 0 || (byWords && times <= MAX_UNROLLED_WORDS)) {
    for (let offset = 0; offset < bytes; offset += 2) {
      storePart(
        out,
        to,
        offset,
        isCopy ? loadPart(out, from, offset, false) : pattern(from),
        false,
      );
    }
    return true;
  }
  const source = isCopy
    ? [stepping(out, from.address)]
    : byte === 0
      ? []
      : [read(out.inRegister(pattern(from)))];
  const op = (source.length > 0 ? 'mov' : 'clr') + (byWords ? '' : '.b');
  out.emit(op, [...source, stepping(out, to.address)], { isPinned: true, times });
  return true;
}
