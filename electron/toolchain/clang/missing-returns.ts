/**
 * A function that ends in a call and forgets `return` gave that call's result under C30, as it was
 * still in W0. Recursive searches are often written so.
 */
import { ControlFlow } from '../ir/control-flow.ts';
import { intrinsicOf, type IrInstruction, type IrFunction } from '../ir/module.ts';
import type { Uses } from '../ir/uses.ts';
import type { IrText } from './ir-text.ts';

/** Clang's name for the local that the function returns, which every `return` sets anew. */
const RESULT = '%retval';

const namesResult = ({ operands: [address] }: IrInstruction): boolean =>
  address?.kind === 'local' && address.name === RESULT;

const isLeaving = (instruction: IrInstruction): boolean =>
  ['br', 'ret'].includes(instruction.opcode) ||
  (instruction.opcode === 'load' && namesResult(instruction)) ||
  intrinsicOf(instruction) === 'lifetime.end';

export function returnLastCalls(body: IrFunction, uses: Uses, text: IrText): void {
  const result = body.blocks[0].instructions.find((each) => each.result === RESULT);
  // The end of main gives 0.
  if (!result || body.returnType.kind !== 'scalar' || body.name === 'main') return;
  if (uses.usersOf(result).some(({ opcode }) => opcode !== 'load' && opcode !== 'store')) return;
  const type = text.typeOf(result);
  // Calls can follow a `return`, for variables with a cleanup function.
  const flow = new ControlFlow(body);
  const setsResult = (each: IrInstruction): boolean => each.opcode === 'store' && namesResult(each);
  const afterReturn = new Set(body.blocks.filter((block) => block.instructions.some(setsResult)));
  for (const block of afterReturn) flow.successors(block).forEach((next) => afterReturn.add(next));

  for (const { instructions } of body.blocks.filter((block) => !afterReturn.has(block))) {
    const index = instructions.findLastIndex((each) => !isLeaving(each));
    const call = instructions[index];
    if (call?.opcode !== 'call' || call.assembly || !call.result || !instructions[index + 1])
      continue;
    if (uses.usersOf(call).length > 0 || text.typeOf(call) !== type) continue;
    text.insertBefore(instructions[index + 1], `store ${type} ${call.result}, ptr ${RESULT}`);
  }
}
