/**
 * C30's calling convention. Arguments take the first free registers of W0 to W7 that suit their
 * alignment. The rest are pushed last to first, as are structures and, in a variadic call,
 * everything from the last named argument on. The caller removes them.
 */
import { InputError } from '../../../../shared/diagnostic.ts';
import {
  calleeOf,
  type InstructionOf,
  type IrFunction,
  type PassingAttributes,
  type IrValue,
} from '../../ir/module.ts';
import { integer, roundUp, sizeOf, wordCountOf, type Type } from '../../ir/types.ts';
import { isHandler } from '../interrupts.ts';
import {
  literal,
  MAX_LITERAL_10,
  read,
  readOrMemory,
  SCRATCH_REGISTERS,
  text,
  write,
  type FrameSlot,
  type MachineRegister,
} from '../machine.ts';
import { withOffset } from '../symbols.ts';
import { numberOf, registerWord, type InstructionEmitter, type Word } from './emitter.ts';
import { fillBlock, load, stepping, targetAt } from './memory.ts';
import type { Selected, Selection } from './selection.ts';

/** Its four bytes lie above the arguments. */
export const RETURN_ADDRESS: FrameSlot = { area: 'arguments', offset: -4 };

interface Passed {
  type: Type;
  passing: PassingAttributes;
}

/** An argument has either registers or bytes on the stack. */
interface ArgumentPlace {
  registers: MachineRegister[];
  stackBytes: number;
}

function placeArguments(args: readonly Passed[], namedCount = Infinity): ArgumentPlace[] {
  const free = new Set(SCRATCH_REGISTERS);
  return args.map(({ type, passing: { byValue } }, index) => {
    if (byValue) return { registers: [], stackBytes: roundUp(sizeOf(byValue), 2) };
    const count = wordCountOf(type);
    const alignment = count > 2 ? 4 : Math.max(count, 1);
    for (
      let first = 0;
      index < namedCount - 1 && first < SCRATCH_REGISTERS.length;
      first += alignment
    ) {
      const registers = Array.from({ length: count }, (_, word) => first + word);
      if (!registers.every((register) => free.has(register))) continue;
      registers.forEach((register) => free.delete(register));
      return { registers, stackBytes: 0 };
    }
    return { registers: [], stackBytes: count * 2 };
  });
}

function moveStackPointer(out: InstructionEmitter, bytes: number): void {
  for (let left = Math.abs(bytes); left > 0; left -= MAX_LITERAL_10 - 1) {
    const step = Math.min(left, MAX_LITERAL_10 - 1);
    out.emit(bytes < 0 ? 'sub' : 'add', [literal(step), text('w15')], {
      isPinned: true,
      stackChange: Math.sign(bytes) * step,
    });
  }
}

function push(out: InstructionEmitter, word: Word): void {
  const details = { isPinned: true, stackChange: 2 };
  if (numberOf(word) === 0) out.emit('clr', [text('[w15++]')], details);
  else out.emit('push', [readOrMemory(out.inRegister(word))], details);
}

function pushStructure(
  out: InstructionEmitter,
  address: Word,
  { byValue, alignment }: PassingAttributes,
): void {
  const bytes = byValue ? sizeOf(byValue) : 0;
  const source = targetAt(address, alignment ?? 1, false);
  if (bytes === 0) return;
  if (source.isEven && bytes <= 4) {
    load(out, source, integer(bytes * 8)).forEach((word) => push(out, word));
  } else if (source.isEven) {
    const times = Math.ceil(bytes / 2);
    out.emit('push', [stepping(out, address)], { isPinned: true, times, stackChange: times * 2 });
  } else {
    const copy = stackPointer(out);
    moveStackPointer(out, roundUp(bytes, 2));
    fillBlock(out, targetAt(copy, 2, false), source, bytes);
  }
}

export function stackPointer(out: InstructionEmitter): Word {
  const register = out.newRegister();
  out.emit('mov', [text('w15'), write(register)], { isPinned: true });
  return registerWord(register);
}

function fromRegisters(out: InstructionEmitter, registers: readonly MachineRegister[]): Word[] {
  return registers.map((register) => registerWord(out.copied(registerWord(register))));
}

export function resultRegisters(type: Type): MachineRegister[] {
  return SCRATCH_REGISTERS.slice(0, wordCountOf(type));
}

export function selectCall(selection: Selection, call: InstructionOf<'call'>): Selected {
  const { out } = selection;
  const called = selection.module.globals.get(calleeOf(call) ?? '');
  if (called?.kind === 'function' && isHandler(called)) {
    throw new InputError(
      `'${called.name}' is an interrupt handler and cannot be called; set its interrupt flag, or move its work to a plain function`,
    );
  }
  const args = call.passing.map((passing, index) => {
    const value = call.operands[index];
    return { type: value.type, passing, words: selection.extended(value, passing.extension) };
  });
  const places = placeArguments(args, call.namedCount);
  for (let index = args.length - 1; index >= 0; index--) {
    const { passing, words } = args[index];
    if (passing.byValue) pushStructure(out, words[0], passing);
    else if (places[index].stackBytes > 0) words.forEach((word) => push(out, word));
  }
  const callee = selection.word(call.operands[args.length]);
  const target =
    callee.kind === 'symbol' && callee.address.isCode
      ? text(withOffset(callee.address.name, callee.address.offset))
      : read(out.inRegister(callee));
  // Constants go last, so that the variables have left the registers which they are to take.
  const moves = places.flatMap(({ registers }, index) =>
    registers.map((register, word) => ({ register, source: args[index].words[word] })),
  );
  moves.sort((a, b) => Number(b.source.kind === 'register') - Number(a.source.kind === 'register'));
  for (const { source, register } of moves) out.copy(source, register);

  const stackBytes = places.reduce((sum, place) => sum + place.stackBytes, 0);
  out.emit('call', [target], {
    reads: moves.map(({ register }) => register),
    writes: SCRATCH_REGISTERS,
    isPinned: true,
    isTailCall: call.isTail && stackBytes === 0,
  });
  moveStackPointer(out, -stackBytes);
  return { words: fromRegisters(out, resultRegisters(call.type)) };
}

/** Defines the parameters, and gives the address above which a variadic function's others lie. */
export function receiveParameters(selection: Selection, body: IrFunction): Word {
  const { out } = selection;
  const { parameters } = body;
  const places = placeArguments(parameters, body.isVariadic ? parameters.length : undefined);
  const inRegisters = places.map(({ registers }) => fromRegisters(out, registers));
  const slot = RETURN_ADDRESS;
  let offset = 0;
  parameters.forEach(({ name, passing }, index) => {
    const { stackBytes } = places[index];
    offset -= stackBytes;
    const address: Word = { kind: 'frame', slot, offset };
    let words = inRegisters[index];
    if (passing.byValue) words = [address];
    else if (stackBytes > 0)
      words = load(out, targetAt(address, 2, false), integer(stackBytes * 8));
    // A caller that saw no prototype passes a whole int for a char, so no extension is assumed.
    selection.define(name, { words });
  });
  return { kind: 'frame', slot, offset };
}

export function placeResult(selection: Selection, body: IrFunction, value: IrValue): void {
  const words = selection.extended(value, body.returnPassing.extension);
  words.forEach((word, register) => {
    if (value.kind === 'undefined') selection.out.emit('undefined', [write(register)]);
    else selection.out.copy(word, register);
  });
}
