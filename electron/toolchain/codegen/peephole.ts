/** Shorter forms that only show once the registers are known. */
import {
  FLAGS,
  indirect,
  isPlainIndirect,
  literal,
  registerOf,
  registersWritten,
  text,
  write,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type MachineOperand,
} from './machine.ts';

/** Only W0 can take a byte straight from an address; others first have to hold the address. */
function expandByteLoad(instruction: MachineInstruction): MachineInstruction[] {
  const {
    op,
    operands: [source, target],
    place,
  } = instruction;
  const register = registerOf(target);
  if (!/^(mov\.b|ze|se)$/.test(op) || source.kind !== 'file' || register === undefined) {
    return [instruction];
  }
  if (op === 'mov.b' && register === 0 && source.isNear) {
    return [{ ...instruction, operands: [source, text('WREG')], writes: [0, FLAGS] }];
  }
  return [
    { op: 'mov', operands: [literal(source.address), write(register)], place },
    { ...instruction, operands: [indirect(register), target] },
  ];
}

/** Whether `high` is the word after `low`, in a way that `mov.d` can express. */
function isNextWord(low: MachineOperand, high: MachineOperand): boolean {
  if (low.kind === 'register')
    return low.register % 2 === 0 && registerOf(high) === low.register + 1;
  if (!isPlainIndirect(low) || low.steps || high.kind !== 'indirect') return false;
  return high.register === low.register && high.offset === 2;
}

function asDouble(
  first: MachineInstruction,
  second: MachineInstruction,
): MachineInstruction | undefined {
  if (first.op !== second.op || first.times || second.times) return undefined;
  const inMemory = first.operands.filter(({ kind }) => kind !== 'register').length;
  const isPair = (low: MachineInstruction, high: MachineInstruction): boolean =>
    low.operands.every((operand, index) => isNextWord(operand, high.operands[index]));
  if (first.op === 'push' && inMemory === 0 && isPair(first, second)) {
    return { ...first, op: 'push.d', stackChange: 4 };
  }
  if (first.op !== 'mov' || inMemory > 1) return undefined;
  const [source, target] = first.operands;
  const overwritesPointer = source.kind === 'indirect' && source.register === registerOf(target);
  if (isPair(first, second) && !overwritesPointer)
    return { ...first, op: 'mov.d', writes: registersWritten(second) };
  if (inMemory === 0 && isPair(second, first))
    return { ...second, op: 'mov.d', writes: registersWritten(first) };
  return undefined;
}

function pairMoves(instructions: MachineInstruction[]): MachineInstruction[] {
  const paired: MachineInstruction[] = [];
  for (const instruction of instructions) {
    const double = paired.length > 0 && asDouble(paired[paired.length - 1], instruction);
    if (double) paired[paired.length - 1] = double;
    else paired.push(instruction);
  }
  return paired;
}

/** These set Z by their whole result. */
const SETS_ZERO_FLAG = /^(add|sub|subr|and|ior|xor|com|sl|lsr|asr|ze|se)$/;

function dropRepeatedZeroTest({ instructions, exit }: MachineBlock): void {
  const test = instructions.at(-1);
  const register = registerOf(test?.operands[0]);
  if ((exit !== 'z' && exit !== 'nz') || !test?.op.startsWith('cp0') || register === undefined)
    return;
  const setter = instructions
    .slice(0, -1)
    .findLast((each) =>
      registersWritten(each).some((written) => written === FLAGS || written === register),
    );
  if (!setter || registerOf(setter.operands.at(-1)) !== register) return;
  if ((test.op === 'cp0' ? SETS_ZERO_FLAG : /^(ze|se)$/).test(setter.op)) instructions.pop();
}

export function shortenInstructions({ blocks }: MachineFunction): void {
  for (const block of blocks) {
    const real = block.instructions.filter(
      ({ op, template }) => op !== 'undefined' && template !== '',
    );
    block.instructions = pairMoves(real.flatMap(expandByteLoad));
    dropRepeatedZeroTest(block);
  }
}
