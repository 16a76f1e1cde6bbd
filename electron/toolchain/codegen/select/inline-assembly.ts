import { InputError } from '../../../../shared/diagnostic.ts';
import type { InlineAssembly, InstructionOf, IrValue } from '../../ir/module.ts';
import { bitsOf, membersOf, WORD, wordCountOf } from '../../ir/types.ts';
import {
  FRAME_POINTER,
  read,
  SCRATCH_REGISTERS,
  text,
  write,
  type MachineOperand,
  type MachineRegister,
} from '../machine.ts';
import { withOffset } from '../symbols.ts';
import { registerWord, type Word } from './emitter.ts';
import { simpleOperand } from './memory.ts';
import type { Selected, Selection } from './selection.ts';

/** Clang reports our W0 to W4 by the names that the MSP430 has for them. */
const CLANG_NAMES = ['pc', 'sp', 'sr', 'cg', 'fp'];

function namedRegister(constraint: string): MachineRegister | undefined {
  const name = /\{(\w+)\}/.exec(constraint)?.[1] ?? '';
  const register = /^r\d+$/.test(name) ? Number(name.slice(1)) : CLANG_NAMES.indexOf(name);
  return register >= 0 && register <= FRAME_POINTER ? register : undefined;
}

/**
 * An unoptimised build kept nothing in registers between statements, so programs use them without
 * saying so. We take every register that the text names as changed.
 */
function registersInText(template: string): MachineRegister[] {
  const named = [...template.matchAll(/(?<![\w$])w(\d+|reg)\b/gi)].map(
    ([, number]) => Number(number) || 0,
  );
  const isWide = /\b(mov\.d|mul|pop\.d|div)/i.test(template);
  return [
    ...named.flatMap((register) => (isWide ? [register, register | 1] : [register])),
    ...(/\bdiv\b/i.test(template) && named.length > 0 ? [0, 1] : []),
    ...(/\br?call\b/i.test(template) ? SCRATCH_REGISTERS : []),
  ].filter((register) => register <= FRAME_POINTER);
}

function immediateText(selection: Selection, value: IrValue): string | undefined {
  if (value.kind === 'number') {
    const bits = bitsOf(value.type);
    return String(bits > 1 ? BigInt.asIntN(bits, value.value) : value.value);
  }
  // A __prog__ address is named as a plain one is, for `tblpage()` and its kin to take apart.
  const word = selection.word(value.kind === 'address' ? { ...value, type: WORD } : value);
  return word.kind === 'symbol' ? withOffset(word.address.name, word.address.offset) : undefined;
}

export function selectAssembly(
  selection: Selection,
  call: InstructionOf<'call'>,
  { template, constraints, hasSideEffects }: InlineAssembly,
): Selected {
  const { out } = selection;
  // Empty statements that only keep a loop or hide a value from the optimiser.
  if (template === '' && call.type.kind === 'void') return { words: [] };
  if (template === '' && constraints === '=r,0') return selection.get(call.operands[0]);
  const all = constraints === '' ? [] : constraints.split(',');
  const wanted = all.filter((constraint) => constraint[0] !== '~');
  const declared = all.flatMap((each) => (each[0] === '~' ? (namedRegister(each) ?? []) : []));
  const clobbered = [...new Set([...declared, ...registersInText(template)])];
  const taken = new Set([...clobbered, ...wanted.flatMap((each) => namedRegister(each) ?? [])]);

  /** A value of several words needs neighbouring registers, which we choose here. */
  const registersFor = (constraint: string, count: number): MachineRegister[] => {
    const run = (first: MachineRegister): MachineRegister[] =>
      Array.from({ length: count }, (_, word) => first + word);
    const named = namedRegister(constraint);
    if (named !== undefined) return run(named);
    if (count === 1) return [out.newRegister()];
    const first = [0, 2, 4, 6, 8, 10].find((start) => !run(start).some((each) => taken.has(each)));
    if (first === undefined) throw new InputError('this asm statement needs too many registers');
    run(first).forEach((register) => taken.add(register));
    return run(first);
  };

  const resultTypes =
    call.type.kind === 'struct' ? membersOf(call.type).map(({ type }) => type) : [call.type];
  const args = [...call.operands];
  const outputs: MachineRegister[][] = [];
  const inputs: [Word, MachineRegister][] = [];
  const operands: MachineOperand[] = [];
  const reads: MachineRegister[] = [];
  wanted.forEach((constraint, index) => {
    if (constraint[0] === '=' && !constraint.includes('*')) {
      outputs[index] = registersFor(constraint, wordCountOf(resultTypes.shift() ?? call.type));
      operands.push(write(outputs[index][0]));
      return;
    }
    const [value] = args.splice(0, 1);
    if (constraint.includes('*')) {
      operands.push(simpleOperand(out, selection.word(value), true));
    } else if (/^[insKLM]+$/.test(constraint)) {
      const constant = immediateText(selection, value);
      if (!constant)
        throw new InputError(`operand ${index} of this asm statement is not a constant`);
      operands.push(text(constant));
    } else {
      const words = selection.extended(value, 'zero');
      const registers = outputs[Number(constraint)] ?? registersFor(constraint, words.length);
      words.forEach((word, position) => inputs.push([word, registers[position]]));
      operands.push(read(registers[0]));
      reads.push(...registers.slice(1));
    }
  });
  for (const [word, register] of inputs) out.copy(word, register);
  const results = outputs.flat();
  out.emit('asm', operands, {
    template,
    reads,
    writes: [...clobbered, ...outputs.flatMap((registers) => registers.slice(1))],
    writesEarly: true,
    isPinned: hasSideEffects || all.some((each) => each.startsWith('=*') || each === '~{memory}'),
  });
  return { words: results.map((register) => registerWord(out.copied(registerWord(register)))) };
}
