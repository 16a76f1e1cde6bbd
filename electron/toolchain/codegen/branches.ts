/** Tidies the jumps between blocks, and finally writes them as instructions. */
import {
  isBranch,
  OPPOSITE,
  registerOf,
  MAX_LITERAL_10,
  text,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from './machine.ts';

/** Jumps straight past empty blocks, and drops the blocks that nothing reaches. */
export function threadJumps(body: MachineFunction): void {
  const destination = (start: MachineBlock): MachineBlock => {
    const passed = new Set<MachineBlock>();
    let block = start;
    while (block.instructions.length === 0 && block.exit === 'jump' && !passed.has(block)) {
      passed.add(block);
      [block] = block.targets;
    }
    return block;
  };
  const reached = new Set([body.blocks[0]]);
  for (const block of reached) {
    // The targets of a computed jump are known by their labels, so they have to stay.
    if (block.exit !== 'computed') block.targets = block.targets.map(destination);
    if (isBranch(block.exit) && block.targets[0] === block.targets[1]) {
      Object.assign(block, { exit: 'jump', targets: [block.targets[0]] });
    }
    for (const target of block.targets) reached.add(target);
  }
  body.blocks = body.blocks.filter((block) => reached.has(block));
}

/** Where returning takes a single instruction, each path does it by itself. */
export function returnInPlace(body: MachineFunction): void {
  const { epilogue } = body;
  const [exit, ...more] = epilogue.instructions;
  if (more.length > 0) return;
  for (const block of body.blocks) {
    if (block.exit !== 'jump' || block.targets[0] !== epilogue) continue;
    Object.assign(block, { exit: 'none', targets: [] });
    const last = block.instructions.at(-1);
    const [source, target] = last?.operands ?? [];
    const returnsLiteral =
      last?.op === 'mov' &&
      source.kind === 'literal' &&
      Number(source.value) <= MAX_LITERAL_10 &&
      registerOf(target) === 0;
    if (exit.op === 'return' && last?.isTailCall) last.op = 'goto';
    else if (exit.op === 'return' && returnsLiteral) last.op = 'retlw';
    else block.instructions.push(exit);
  }
  threadJumps(body);
}

const branch = (target: MachineBlock, ...condition: string[]): MachineInstruction => ({
  op: 'bra',
  operands: [...condition, target.label].map(text),
});

function jumpsOf(block: MachineBlock, next: MachineBlock | undefined): MachineInstruction[] {
  const { exit, targets } = block;
  const [first, second] = targets;
  if (exit === 'table') return targets.map((target) => branch(target));
  if (exit === 'jump') return first === next ? [] : [branch(first)];
  if (!isBranch(exit)) return [];
  if (first === next) return [branch(second, OPPOSITE[exit])];
  return [branch(first, exit), ...(second === next ? [] : [branch(second)])];
}

/** `btst`, then a branch over one instruction, becomes `btsc` or `btss`. */
function skipInsteadOfBranch([block, skipped, after]: MachineBlock[]): void {
  const [test, jump] = block.instructions.slice(-2);
  if (!after || !jump || !test.op.startsWith('btst') || jump.op !== 'bra') return;
  const [condition, label] = jump.operands.map((operand) =>
    operand.kind === 'text' ? operand.text : '',
  );
  const [only, ...more] = skipped.instructions;
  if (label !== after.label || !only || more.length > 0 || only.times || only.op === 'asm') return;
  test.op = test.op.replace('btst', condition === 'z' ? 'btsc' : 'btss');
  block.instructions.pop();
}

export function writeJumps({ blocks }: MachineFunction): void {
  blocks.forEach((block, index) => {
    for (const jump of jumpsOf(block, blocks[index + 1])) block.instructions.push(jump);
  });
  for (let index = 0; index < blocks.length; index++)
    skipInsteadOfBranch(blocks.slice(index, index + 3));
}
