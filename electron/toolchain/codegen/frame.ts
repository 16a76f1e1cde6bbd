/**
 * The stack grows upward. Above the caller's arguments and the return address lie the saved
 * registers, the locals, and then the spilled registers, next to the stack pointer.
 */
import { InputError } from '../../../shared/diagnostic.ts';
import { RAM_CAPACITY_BYTES } from '../../../shared/pic24/memory-map.ts';
import type { IrFunction } from '../ir/module.ts';
import type { InterruptHandler } from './interrupts.ts';
import {
  fitsDisplacement,
  FRAME_POINTER,
  MAX_LITERAL_10,
  MAX_LITERAL_5,
  registerOf,
  registersWritten,
  SCRATCH_REGISTERS,
  text,
  type MachineFunction,
  type MachineInstruction,
  type MachineRegister,
} from './machine.ts';
import { operandText } from './operand-text.ts';
import { withOffset } from './symbols.ts';

/** A larger frame could reach past the stack's limit without any push noticing. */
const UNCHECKED_FRAME_BYTES = 16;

const line = (op: string, ...operands: string[]): MachineInstruction => ({
  op,
  operands: operands.map(text),
});

function stackSteps(op: 'add' | 'sub', bytes: number): MachineInstruction[] {
  const step = Math.min(bytes, MAX_LITERAL_10 - 1);
  return step > 0 ? [line(op, `#${step}`, 'w15'), ...stackSteps(op, bytes - step)] : [];
}

/** What the prologue pushes, as `push` and `pop` spell it. */
function savedItems(
  machine: MachineFunction,
  source: IrFunction,
  handler: InterruptHandler | undefined,
): { suffix: string; name: string }[] {
  const isInterrupt = handler !== undefined;
  const returns = machine.blocks.includes(machine.epilogue);
  if (!returns || source.attributes.has('naked')) return [];
  const instructions = machine.blocks.flatMap((block) => block.instructions);
  const changed = new Set(instructions.flatMap(registersWritten));
  if (machine.usesFramePointer) changed.add(FRAME_POINTER);
  if (handler?.setsPsvPage) changed.add(0);
  const mustSave = (register: MachineRegister): boolean =>
    register <= FRAME_POINTER &&
    changed.has(register) &&
    (isInterrupt || register >= SCRATCH_REGISTERS.length);

  const items = [];
  for (let register = 0; register <= FRAME_POINTER; register++) {
    if (!mustSave(register)) continue;
    const isPair = register % 2 === 0 && mustSave(register + 1);
    items.push({ suffix: isPair ? '.d' : '', name: `w${register}` });
    if (isPair) register++;
  }
  const repeats = instructions.some(({ op, times }) => times || op === 'call' || op === 'asm');
  if (isInterrupt && repeats) items.push({ suffix: '', name: 'RCOUNT' });
  if (handler?.setsPsvPage) items.push({ suffix: '', name: 'PSVPAG' });
  for (const name of handler?.savedWords ?? []) items.push({ suffix: '', name });
  return items;
}

/** Rewrites an instruction whose frame operand lies `distance` bytes from `base`. */
function reachFrame(
  instruction: MachineInstruction,
  base: string,
  distance: number,
): MachineInstruction[] {
  const { op, operands } = instruction;
  const isLoad = operands[0].kind === 'frame';
  const other = operandText(operands[isLoad ? 1 : 0]);
  if (op === 'frame-address') {
    if (Math.abs(distance) > MAX_LITERAL_5)
      return [line('mov', `#${distance}`, other), line('add', base, other, other)];
    return [line(distance < 0 ? 'sub' : 'add', base, `#${Math.abs(distance)}`, other)];
  }
  if (fitsDisplacement(distance, op === 'mov.b')) {
    const memory = `[${withOffset(base, distance)}]`;
    return [isLoad ? line(op, memory, other) : line(op, other, memory)];
  }
  // None of these may change the flags: a spill can stand between an add and its carry.
  if (isLoad) return [line('mov', `#${distance}`, other), line(op, `[${base}+${other}]`, other)];
  const borrowed = registerOf(operands[0]) === 0 ? 'w1' : 'w0';
  return [
    line('push', borrowed),
    line('mov', `#${distance - (base === 'w15' ? 2 : 0)}`, borrowed),
    line(op, other, `[${base}+${borrowed}]`),
    line('pop', borrowed),
  ];
}

/** Adds the prologue and epilogue and turns frame slots into offsets from the stack pointer. */
export function buildFrame(
  machine: MachineFunction,
  source: IrFunction,
  handler?: InterruptHandler,
): void {
  const { localBytes, spillBytes, usesFramePointer } = machine;
  const frameBytes = localBytes + spillBytes;
  if (frameBytes > RAM_CAPACITY_BYTES) {
    throw new InputError(
      `the local variables of '${source.name}' take ${frameBytes} bytes, and the chip has ${RAM_CAPACITY_BYTES} bytes of RAM`,
    );
  }
  const saved = savedItems(machine, source, handler);
  const savedBytes = saved.reduce((sum, { suffix }) => sum + (suffix ? 4 : 2), 0);
  const areaStarts = {
    arguments: -savedBytes - frameBytes,
    locals: -frameBytes,
    spills: -spillBytes,
  };
  for (const block of machine.blocks) {
    let pushedBytes = 0;
    block.instructions = block.instructions.flatMap((instruction) => {
      const operand = instruction.operands.find((each) => each.kind === 'frame');
      pushedBytes += instruction.stackChange ?? 0;
      if (!operand) return [instruction];
      const distance = areaStarts[operand.slot.area] + operand.slot.offset + operand.offset;
      const lines = usesFramePointer
        ? reachFrame(instruction, 'w14', distance)
        : reachFrame(instruction, 'w15', distance - pushedBytes);
      return lines.map((each) => ({ ...each, place: instruction.place }));
    });
  }

  machine.blocks[0].instructions.unshift(
    ...saved.map(({ suffix, name }) => line(`push${suffix}`, name)),
    ...stackSteps('add', frameBytes),
    ...(frameBytes > UNCHECKED_FRAME_BYTES ? [line('cp0', '[w15]')] : []),
    ...(usesFramePointer ? [line('mov', 'w15', 'w14')] : []),
    ...(handler?.setsPsvPage
      ? [line('mov', '#__const_psvpage', 'w0'), line('mov', 'w0', 'PSVPAG')]
      : []),
  );
  machine.epilogue.instructions = [
    ...(usesFramePointer ? [line('mov', 'w14', 'w15')] : []),
    ...stackSteps('sub', frameBytes),
    ...saved.toReversed().map(({ suffix, name }) => line(`pop${suffix}`, name)),
    line(handler ? 'retfie' : 'return'),
  ];
}
