import {
  encodeOperands,
  type InstructionForm,
  numberFits,
  type NumberOperand,
} from '../../../shared/pic24/instruction-format.ts';
import { formsNamed } from '../../../shared/pic24/instructions.ts';
import { branchDistance } from '../assembler/fields.ts';
import type { Piece } from './units.ts';

function formOf(mnemonic: string, kind: 'target' | 'branch'): InstructionForm {
  const form = formsNamed(mnemonic).find(({ operands }) => operands[0].kind === kind);
  if (!form) throw new Error(`The instruction table has no ${mnemonic} with a ${kind}.`);
  return form;
}

const GOTO = formOf('goto', 'target');
const BRA = formOf('bra', 'branch');
const RCALL = formOf('rcall', 'branch');
const BRANCH_FIELD = (BRA.operands[0] as NumberOperand).number;

export const GOTO_ADDRESSES = 2 * GOTO.words;

export function gotoWords(target: number): number[] {
  return encodeOperands(GOTO, [{ number: target }]);
}

export function shortJumpReaches(address: number, target: number): boolean {
  return numberFits(BRANCH_FIELD, branchDistance(address, target));
}

/** The `bra` or `rcall` that does what a `goto` or `call` starting with `longWord` would. */
export function shortJumpWord(longWord: number, address: number, target: number): number {
  const form = (longWord & GOTO.mask) === GOTO.opcode ? BRA : RCALL;
  return encodeOperands(form, [{ number: branchDistance(address, target) }])[0];
}

export function noteShortJumps(piece: Piece): void {
  piece.shortened = piece.jumps.filter(({ isShort }) => isShort).map(({ offset }) => offset);
}

/** Starts every jump that may be short as short; layout lengthens those that do not reach. */
export function shortenJumps(piece: Piece): void {
  const { relax, address, fixups } = piece.section;
  if (!relax || address !== undefined) return;
  const { fields } = piece.unit.object;
  piece.jumps = fixups
    .filter(({ field }) => fields[field].kind === 'target')
    .map(({ offset, value }) => ({ offset, target: value, isShort: true }));
  noteShortJumps(piece);
}
