import { HANDLER_SECTION } from '../assembler/object-file.ts';
import type { IrFunction, IrModule } from '../ir/module.ts';
import { allocateRegisters } from './allocate/allocate-registers.ts';
import type { AssemblyWriter } from './assembly-writer.ts';
import { returnInPlace, threadJumps, writeJumps } from './branches.ts';
import { expandOperations } from './expand/expand-operations.ts';
import { foldMemoryOperands } from './fold-memory.ts';
import { buildFrame } from './frame.ts';
import { isHandler, readHandler } from './interrupts.ts';
import { removeDeadCode } from './liveness.ts';
import type { MachineFunction, MachineOperand } from './machine.ts';
import { operandText } from './operand-text.ts';
import { shortenInstructions } from './peephole.ts';
import { selectFunction } from './select/select-function.ts';
import { symbolName } from './symbols.ts';

/** C30's `%d0`, `%t0` and `%q0` name the second, third and fourth register of a wide operand. */
const WORD_MODIFIERS = ['', 'd', 't', 'q'];

function fillTemplate(template: string, operands: MachineOperand[], uniqueId: string): string {
  const placeholder = /\$(?:(\d+)|\{(\d*):?(\w*)\}|(.))/g;
  return template.replace(
    placeholder,
    (_, plain?: string, braced?: string, modifier = '', escaped?: string) => {
      if (escaped) return { '(': '{', ')': '}' }[escaped] ?? escaped;
      if (modifier === 'uid') return uniqueId;
      const operand = operands[Number(plain ?? braced)];
      if (operand.kind !== 'register') return operandText(operand);
      return `w${operand.register + Math.max(WORD_MODIFIERS.indexOf(modifier), 0)}`;
    },
  );
}

function compileFunction(module: IrModule, source: IrFunction): MachineFunction {
  const handler = readHandler(module, source);
  expandOperations(source);
  const machine = selectFunction(module, source);
  removeDeadCode(machine);
  foldMemoryOperands(machine);
  allocateRegisters(machine);
  shortenInstructions(machine);
  threadJumps(machine);
  buildFrame(machine, source, handler);
  returnInPlace(machine);
  writeJumps(machine);
  return machine;
}

export function writeFunction(writer: AssemblyWriter, module: IrModule, source: IrFunction): void {
  const { blocks } = compileFunction(module, source);
  writer.section(isHandler(source) ? HANDLER_SECTION : 'text', source, ['code']);
  if (source.alignment > 2) writer.statement(`.align ${source.alignment}`);
  // The linker finds a handler by its name, so a static one has to be visible too.
  writer.expose(
    isHandler(source) && source.linkage === 'internal'
      ? { ...source, linkage: 'external' }
      : source,
  );
  writer.label(symbolName(source));
  writer.place(source.place);
  const targets = new Set(blocks.flatMap((block) => block.targets));
  for (const block of blocks) {
    if (targets.has(block)) writer.label(block.label);
    for (const { op, operands, times, template, place } of block.instructions) {
      writer.place(place);
      if (times && times > 1) writer.statement(`repeat #${times - 1}`);
      if (template === undefined)
        writer.statement(`${op} ${operands.map(operandText).join(',')}`.trim());
      else writer.statement(fillTemplate(template, operands, writer.uniqueNumber()));
    }
  }
}
