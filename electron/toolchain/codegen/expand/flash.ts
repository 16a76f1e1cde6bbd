/** A `__prog__` pointer is a 32-bit number, and the library reads through it (libc/runtime/flash.c). */
import {
  intrinsicOf,
  type IrInstruction,
  type InstructionOf,
  numberValue,
  type IrValue,
} from '../../ir/module.ts';
import { bitsOf, isFlashPointer, sizeOf, VOID, WORD, type Type } from '../../ir/types.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

function elementAddress(
  build: ExpressionBuilder,
  { operands: [base, ...indices], offset, scales }: InstructionOf<'getelementptr'>,
): IrValue {
  return indices.reduce(
    (address, index, at) =>
      build.binary('add', address, build.binary('mul', build.resize(index, 32, true), scales[at])),
    build.binary('add', base, offset),
  );
}

function read(build: ExpressionBuilder, address: IrValue, type: Type): IrValue {
  if (type.kind === 'scalar' && (type.bits === 8 || type.bits === 16)) {
    return build.call(`__flash_read${bitsOf(type)}`, type, [address]);
  }
  const slot = build.add({ opcode: 'alloca', allocated: type, alignment: 2 }, WORD, []);
  build.call('__flash_copy', VOID, [slot, address, numberValue(WORD, sizeOf(type))]);
  return build.add({ opcode: 'load', isVolatile: false, alignment: 2 }, type, [slot]);
}

export function expandFlash(
  build: ExpressionBuilder,
  instruction: IrInstruction,
): IrValue | undefined {
  const { operands, type } = instruction;
  if (instruction.opcode === 'addrspacecast') {
    return build.call(
      isFlashPointer(type) ? '__flash_from_plain' : '__flash_to_plain',
      type,
      operands,
    );
  }
  if (!operands.some((operand) => isFlashPointer(operand.type))) return undefined;
  if (instruction.opcode === 'getelementptr') return elementAddress(build, instruction);
  if (instruction.opcode === 'load') return read(build, operands[0], type);
  if (!/^mem(cpy|move)/.test(intrinsicOf(instruction) ?? '')) return undefined;
  const [to, from, length] = operands;
  return build.call('__flash_copy', VOID, [to, from, build.resize(length, 16)]);
}
