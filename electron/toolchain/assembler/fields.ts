import { hex } from '../../../shared/pic24/disassembler.ts';
import {
  numberFits,
  type NumberField,
  type NumberOperand,
  writeNumber,
} from '../../../shared/pic24/instruction-format.ts';
import { NEAR_END } from '../../../shared/pic24/memory-map.ts';
import { ValueError } from './expression.ts';

/** The bits that take a value: an operand of an instruction, or data. */
export interface FixupField {
  kind: NumberOperand['kind'] | 'offset' | 'data';
  number: NumberField;
}

const DESCRIPTIONS: Record<FixupField['kind'], string> = {
  literal: 'the literal',
  file: 'the data address',
  target: 'the program address',
  branch: 'the distance to the branch target',
  condition: 'the condition',
  offset: 'the offset',
  data: 'the value',
};

/** Whether this is the 13-bit address of a file-register instruction. */
export function reachesNearOnly({ kind, number }: FixupField): boolean {
  return kind === 'file' && number.max < NEAR_END;
}

const dataFields = new Map<string, FixupField>();

/** `width` bits from `lowestBit` up, read as signed or unsigned. */
export function dataField(lowestBit: number, width: number): FixupField {
  const key = `${lowestBit} ${width}`;
  const field = dataFields.get(key) ?? {
    kind: 'data',
    number: {
      bits: Array.from({ length: width }, (_, index) => lowestBit + width - 1 - index),
      min: -(2 ** (width - 1)),
      max: 2 ** width - 1,
      alignment: 1,
      scale: 1,
      signed: false,
    },
  };
  dataFields.set(key, field);
  return field;
}

/** What a branch at `address` holds to reach `target`. */
export function branchDistance(address: number, target: number): number {
  return target - (address + 2);
}

/** Writes a value into the word at `index`, and into the next where the field spans both. */
export function fillField(words: number[], index: number, field: FixupField, value: number): void {
  if (!numberFits(field.number, value)) {
    const { min, max } = field.number;
    const show = (field.kind === 'file' || field.kind === 'target') && value >= 0 ? hex : String;
    const fault = value < min || value > max ? `from ${show(min)} to ${show(max)}` : 'even';
    throw new ValueError(`${DESCRIPTIONS[field.kind]} is ${show(value)}, but must be ${fault}`);
  }
  const isLast = index === words.length - 1;
  const pair = [words[index], isLast ? 0 : words[index + 1]];
  writeNumber(pair, field.number, value);
  words[index] = pair[0];
  if (!isLast) words[index + 1] = pair[1];
}
