/** A GCC vector is held as one long integer, lane 0 lowest, and is worked on lane by lane. */
import { INTEGER_OPCODES, numberValue, type IrInstruction, type IrValue } from '../../ir/module.ts';
import { BOOLEAN, bitsOf, integer, lanesOf, WORD, type Lanes } from '../../ir/types.ts';
import type { ExpressionBuilder } from './expression-builder.ts';

/** These move a vector's bits without looking at them. */
const WHOLE_VECTOR = /^(load|store|phi|ret|bitcast|and|or|xor|extractvalue|insertvalue|freeze)$/;

const withoutLanes = (value: IrValue): IrValue => ({ ...value, type: integer(bitsOf(value.type)) });

function laneAt(build: ExpressionBuilder, vector: IrValue, lanes: Lanes, index: number): IrValue {
  const { element } = lanes;
  const shifted = build.binary('lshr', withoutLanes(vector), index * element.bits);
  return { ...build.resize(shifted, element.bits), type: element };
}

function split(build: ExpressionBuilder, vector: IrValue): IrValue[] {
  const lanes = lanesOf(vector.type);
  if (!lanes) return [vector];
  return Array.from({ length: lanes.count }, (_, index) => laneAt(build, vector, lanes, index));
}

function join(build: ExpressionBuilder, lanes: IrValue[]): IrValue {
  const { type } = build.original;
  const whole = lanes
    .map((lane, index) => {
      const wide = build.resize(withoutLanes(lane), bitsOf(type));
      return build.binary('shl', wide, index * bitsOf(lane.type));
    })
    .reduce((lower, next) => build.binary('or', lower, next));
  return { ...whole, type };
}

function isLane(build: ExpressionBuilder, chosen: IrValue, index: number): IrValue {
  return chosen.kind === 'number'
    ? numberValue(BOOLEAN, Number(chosen.value === BigInt(index)))
    : build.compare('eq', build.resize(chosen, WORD.bits), index);
}

function choose(
  build: ExpressionBuilder,
  condition: IrValue,
  ifTrue: IrValue,
  ifFalse: IrValue,
): IrValue {
  if (condition.kind === 'number') return condition.value ? ifTrue : ifFalse;
  return build.select(condition, ifTrue, ifFalse);
}

function reduce(build: ExpressionBuilder, operation: string, vector: IrValue): IrValue {
  const opcode = INTEGER_OPCODES.find((each) => each === operation);
  return split(build, vector).reduce((all, lane) =>
    opcode
      ? build.binary(opcode, all, lane)
      : build.call(`llvm.${operation}`, lane.type, [all, lane]),
  );
}

export function expandVector(
  build: ExpressionBuilder,
  instruction: IrInstruction,
  intrinsic: string | undefined,
): IrValue | undefined {
  const { opcode, type, operands } = instruction;
  const [first, second, third] = operands;
  const lanes = lanesOf(type);
  const reduction = /^vector\.reduce\.(add|mul|and|x?or|[su]m..)$/.exec(intrinsic ?? '')?.[1];
  if (reduction) return reduce(build, reduction, first);
  if (opcode === 'extractelement') {
    return split(build, first).reduce((earlier, lane, index) =>
      choose(build, isLane(build, second, index), lane, earlier),
    );
  }
  if (!lanes || WHOLE_VECTOR.test(opcode) || (opcode === 'call' && !intrinsic)) return undefined;
  if (opcode === 'insertelement') {
    const changed = split(build, first).map((lane, index) =>
      choose(build, isLane(build, third, index), second, lane),
    );
    return join(build, changed);
  }
  if (opcode === 'shufflevector') {
    const sources = [...split(build, first), ...split(build, second)];
    const mask = third.kind === 'number' ? third.value : 0n;
    const picked = Array.from({ length: lanes.count }, (_, index) => {
      return sources[Number(BigInt.asUintN(32, mask >> BigInt(32 * index)))];
    });
    return join(build, picked);
  }
  const parts = operands.map((operand) => split(build, operand));
  const results = Array.from({ length: lanes.count }, (_, index) => {
    const laneOperands = parts.map((each) => each[index] ?? each[0]);
    return build.add(instruction, lanes.element, laneOperands);
  });
  return join(build, results);
}
