import type { IrInstruction } from '../../ir/module.ts';
import { bitsOf } from '../../ir/types.ts';
import { read, type Condition, type MachineBlock } from '../machine.ts';
import { displace } from './arithmetic.ts';
import { compareWords } from './conditions.ts';
import { numberWord } from './emitter.ts';
import { numberWords, type Selection } from './selection.ts';

interface Case {
  value: bigint;
  target: MachineBlock;
}

/** A table costs a word per value in its range, and a chain of comparisons two or three per case. */
const TABLE_WORDS_PER_CASE = 2.5;
const TABLE_OVERHEAD_WORDS = 5;
/** Above this many cases, halving the list is worth its extra comparison. */
const LONGEST_CHAIN = 8;

export function selectSwitch(
  selection: Selection,
  { operands: [subject, ...labels] }: IrInstruction,
  [fallback, ...targets]: MachineBlock[],
): void {
  const { out } = selection;
  const words = selection.extended(subject, 'zero');

  const branchIf = (condition: Condition, target: MachineBlock): void => {
    const next = out.newBlock();
    out.leave(condition, target, next);
    out.enter(next);
  };
  const compareWith = (value: bigint): void =>
    compareWords(out, words, numberWords(value, bitsOf(subject.type)));

  const jumpThroughTable = (cases: Case[], span: number): void => {
    const lowest = cases[0].value;
    const index = displace(out, words[0], -Number(lowest));
    compareWords(out, [index], [numberWord(span - 1)]);
    branchIf('gtu', fallback);
    const table = Array<MachineBlock>(span).fill(fallback);
    for (const { value, target } of cases) table[Number(value - lowest)] = target;
    out.emit('bra', [read(out.inRegister(index))], { isPinned: true });
    out.leave('table', ...table);
  };

  const search = (cases: Case[]): void => {
    const span = cases.length > 0 ? Number(cases[cases.length - 1].value - cases[0].value) + 1 : 0;
    if (words.length === 1 && span + TABLE_OVERHEAD_WORDS <= cases.length * TABLE_WORDS_PER_CASE) {
      jumpThroughTable(cases, span);
    } else if (cases.length > LONGEST_CHAIN) {
      const middle = cases.length >> 1;
      const upperHalf = out.newBlock();
      compareWith(cases[middle].value);
      branchIf('geu', upperHalf);
      search(cases.slice(0, middle));
      out.enter(upperHalf);
      search(cases.slice(middle));
    } else {
      for (const { value, target } of cases) {
        compareWith(value);
        branchIf('z', target);
      }
      out.leave('jump', fallback);
    }
  };

  search(
    labels
      .map((label, index) => ({
        value: label.kind === 'number' ? label.value : 0n,
        target: targets[index],
      }))
      .sort((a, b) => (a.value < b.value ? -1 : 1)),
  );
}
