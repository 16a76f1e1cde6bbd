/** Changes of a byte or a word in memory that no interrupt can split. */
import { InputError } from '../../../../shared/diagnostic.ts';
import type { InstructionOf } from '../../ir/module.ts';
import { bitsOf } from '../../ir/types.ts';
import { literal, read, write, type MachineOperand } from '../machine.ts';
import { BIT_INSTRUCTIONS, soleBit } from './arithmetic.ts';
import { registerWord } from './emitter.ts';
import { simpleOperand } from './memory.ts';
import type { Selected, Selection } from './selection.ts';

type Update = InstructionOf<'atomicrmw'>;

const STEPS: Record<number, string> = { 1: 'inc', 2: 'inc2', [-1]: 'dec', [-2]: 'dec2' };

/** One instruction that reads, changes and writes. */
function change(selection: Selection, op: string, { operands: [address, value] }: Update): void {
  const { out } = selection;
  const bits = bitsOf(value.type);
  const isBitwise = op === 'and' || op === 'ior' || op === 'xor';
  const suffix = bits === 8 ? '.b' : '';
  const place = simpleOperand(out, selection.word(address), bits === 8);
  const emit = (mnemonic: string, operands: MachineOperand[], reads?: number[]): void =>
    out.emit(mnemonic + suffix, operands, { isPinned: true, reads });

  if (value.kind === 'number' && isBitwise) {
    const bit = soleBit(Number(BigInt.asUintN(bits, op === 'and' ? ~value.value : value.value)));
    if (bit !== undefined) return emit(BIT_INSTRUCTIONS[op], [place, literal(bit)]);
  } else if (value.kind === 'number') {
    const step = STEPS[Number(BigInt.asIntN(bits, value.value)) * (op === 'add' ? 1 : -1)];
    if (step) return emit(step, place.kind === 'file' ? [place] : [place, place]);
  }
  if (place.kind === 'file') {
    out.copy(selection.word(value), 0);
    emit(op, [place], [0]);
  } else emit(op === 'sub' ? 'subr' : op, [read(selection.register(value)), place, place]);
}

/**
 * No instruction both changes memory and gives the old value, so the processor's priority is raised
 * around two. `disi` would be shorter, but would end a longer `disi` of the program's own.
 */
function fetchAndChange(selection: Selection, op: string, { operands }: Update): Selected {
  const { out } = selection;
  const suffix = bitsOf(operands[1].type) === 8 ? '.b' : '';
  const inputs = operands.map((operand) => read(selection.register(operand)));
  const [old, status] = [out.newRegister(), out.newRegister()];
  const lines = [
    'mov SR,$1',
    'mov #0xE0,$0',
    'mov $0,SR',
    // An interrupt that is already on its way may come after one more instruction.
    'nop',
    `mov${suffix} [$2],$0`,
    `${op}${suffix} $0,$3,[$2]`,
    'mov $1,SR',
  ];
  out.emit('asm', [write(old), write(status), ...inputs], {
    template: lines.join('\n\t'),
    writesEarly: true,
    isPinned: true,
  });
  return { words: [registerWord(out.copied(registerWord(old)))] };
}

export function selectUpdate(selection: Selection, update: Update): Selected | undefined {
  const op = update.operator === 'or' ? 'ior' : update.operator;
  if (bitsOf(update.type) > 16 || !/^(and|ior|xor|add|sub)$/.test(op)) {
    throw new InputError(
      'this atomic operation does not exist on the PIC24; use a critical section',
    );
  }
  if (selection.uses.usersOf(update).length > 0) return fetchAndChange(selection, op, update);
  change(selection, op, update);
  return undefined;
}
