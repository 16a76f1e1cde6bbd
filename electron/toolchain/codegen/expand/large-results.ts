/**
 * A result that W0 to W7 cannot hold, such as a long vector, is returned as a structure is: through
 * a pointer that precedes the arguments.
 */
import type { IrInstruction, IrFunction, IrValue } from '../../ir/module.ts';
import { VOID, WORD, wordCountOf, type Type } from '../../ir/types.ts';
import { SCRATCH_REGISTERS } from '../machine.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

const ACCESS = { isVolatile: false, alignment: 2 };

const isLarge = (type: Type): boolean => wordCountOf(type) > SCRATCH_REGISTERS.length;

export function expandLargeCall(
  build: ExpressionBuilder,
  call: IrInstruction,
): IrValue | undefined {
  if (call.opcode !== 'call' || call.assembly || !isLarge(call.type)) return undefined;
  const slot = build.add({ opcode: 'alloca', allocated: call.type, alignment: 2 }, WORD, []);
  const passing = [{}, ...call.passing];
  const namedCount = call.namedCount && call.namedCount + 1;
  build.add({ opcode: 'call', passing, namedCount }, VOID, [slot, ...call.operands]);
  return build.add({ opcode: 'load', ...ACCESS }, call.type, [slot]);
}

export function returnLargeResult(body: IrFunction): void {
  if (!isLarge(body.returnType)) return;
  const pointer = { name: '%..result', type: WORD };
  body.parameters.unshift({ ...pointer, passing: {} });
  body.returnType = VOID;
  for (const { instructions } of body.blocks) {
    const last = instructions[instructions.length - 1];
    if (last.opcode !== 'ret') continue;
    const operands: IrValue[] = [{ kind: 'local', ...pointer }, ...last.operands.splice(0)];
    instructions.splice(-1, 0, { ...last, opcode: 'store', operands, ...ACCESS });
  }
}
