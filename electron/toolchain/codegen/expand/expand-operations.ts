import {
  intrinsicOf,
  numberValue,
  type IrInstruction,
  type IrFunction,
  type IrValue,
} from '../../ir/module.ts';
import { atPlace } from '../../ir/source-places.ts';
import { ExpressionBuilder } from './expression-builder.ts';
import { expandFlash } from './flash.ts';
import { expandFloat, expandFloatIntrinsic } from './floats.ts';
import { expandIntegerIntrinsic, expandWide } from './integers.ts';
import { expandLargeCall, returnLargeResult } from './large-results.ts';
import { expandVector } from './vectors.ts';

function replacementFor(build: ExpressionBuilder, instruction: IrInstruction): IrValue | undefined {
  const { opcode, operands, type } = instruction;
  if (opcode === 'freeze') {
    // A register always holds some definite value, so there is nothing to freeze.
    const isUndefined = operands[0].kind === 'undefined' && type.kind === 'scalar';
    return isUndefined ? numberValue(type, 0) : operands[0];
  }
  const intrinsic = intrinsicOf(instruction);
  const special = expandFlash(build, instruction) ?? expandVector(build, instruction, intrinsic);
  if (special) return special;
  if (!intrinsic) {
    return (
      expandFloat(build, instruction) ??
      expandWide(build, instruction) ??
      expandLargeCall(build, instruction)
    );
  }
  const args = operands.slice(0, -1);
  const isOfFloats = args[0]?.type.kind === 'scalar' && args[0].type.isFloat;
  return (isOfFloats ? expandFloatIntrinsic : expandIntegerIntrinsic)(build, intrinsic, args);
}

/** Rewrites a function so that it holds only what instruction selection knows. */
export function expandOperations(body: IrFunction): void {
  returnLargeResult(body);
  const replacements = new Map<string, IrValue>();
  const expand = (instruction: IrInstruction): IrInstruction[] => {
    const build = new ExpressionBuilder(instruction);
    const value = atPlace(instruction.place, () => replacementFor(build, instruction));
    if (!value) return [instruction];
    if (instruction.result) replacements.set(instruction.result, value);
    return build.instructions.flatMap(expand);
  };
  const resolve = (value: IrValue): IrValue => {
    const replacement = value.kind === 'local' ? replacements.get(value.name) : undefined;
    return replacement ? { ...resolve(replacement), type: value.type } : value;
  };
  for (const block of body.blocks) block.instructions = block.instructions.flatMap(expand);
  for (const instruction of body.blocks.flatMap((block) => block.instructions)) {
    instruction.operands = instruction.operands.map(resolve);
  }
}
