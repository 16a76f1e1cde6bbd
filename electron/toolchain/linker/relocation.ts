import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { NEAR_END } from '../../../shared/pic24/memory-map.ts';
import { forEachReference, ValueError } from '../assembler/expression.ts';
import {
  branchDistance,
  type FixupField,
  fillField,
  reachesNearOnly,
} from '../assembler/fields.ts';
import type { Fixup } from '../assembler/object-file.ts';
import { type Evaluator, POINTER_REACH } from './evaluator.ts';
import { shortJumpWord } from './jumps.ts';
import { cName, type Piece } from './units.ts';

const MAX_REPORTS = 50;

function advice(field: FixupField, value: number): string {
  const { kind, number } = field;
  if (kind === 'branch' && value % 2 === 0) return "; 'goto' and 'call' reach everywhere";
  if (reachesNearOnly(field) && value >= NEAR_END) {
    return '; this instruction reaches near data only';
  }
  const isPointer = (kind === 'literal' || kind === 'data') && number.max === POINTER_REACH - 1;
  return isPointer && value >= POINTER_REACH
    ? '; for a program address, use handle() or tbloffset()'
    : '';
}

function subjectOf({ unit }: Piece, { value }: Fixup): string {
  const names: string[] = [];
  forEachReference(value, (reference) => {
    if (typeof reference === 'string') return void names.push(cName(reference));
    const { labels } = unit.pieces[reference.section];
    const label = labels.find(([, offset]) => offset === reference.offset);
    if (label) names.push(cName(label[0].name));
  });
  return names.length > 0 ? `cannot refer to '${names[0]}' here: ` : '';
}

/** The words of a piece as they go into memory: with addresses filled in and jumps shortened. */
export function relocate(piece: Piece, evaluator: Evaluator, diagnostics: Diagnostic[]): number[] {
  const { section, unit, shortened } = piece;
  if (section.fixups.length === 0) return section.words;
  const words = section.words.slice();
  let shortCount = 0;
  for (const fixup of section.fixups) {
    const { offset } = fixup;
    const field = unit.object.fields[fixup.field];
    const address = piece.address + offset - 2 * shortCount;
    const isShortJump = shortened[shortCount] === offset;
    let value = 0;
    try {
      value = evaluator.evaluate(unit, fixup.value);
      if (isShortJump) {
        words[offset / 2] = shortJumpWord(words[offset / 2], address, value);
        shortCount++;
      } else {
        const held = field.kind === 'branch' ? branchDistance(address, value) : value;
        fillField(words, offset / 2, field, held);
      }
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      if (diagnostics.length >= MAX_REPORTS) break;
      const message = `${subjectOf(piece, fixup)}${error.message}${advice(field, value)}`;
      diagnostics.push({ ...piece.placeAt(offset), severity: 'error', message });
    }
  }
  if (shortened.length === 0) return words;
  const secondWords = new Set(shortened.map((offset) => offset / 2 + 1));
  return words.filter((_, index) => !secondWords.has(index));
}
