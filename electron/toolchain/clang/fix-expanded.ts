/**
 * The corrections that need the source with its macros expanded. They cost up to three more runs of
 * Clang, so they are made only where the first run shows a need.
 */
import { groupWithNotes, type Diagnostic } from '../../../shared/diagnostic.ts';
import { PLACEMENT_MARKER } from './attributes.ts';
import { ExpandedSource, placeInExpanded } from './expanded-source.ts';
import {
  expandSource,
  readSyntaxTree,
  runFrontEndOnExpanded,
  usersTexts,
  type Attempt,
  type CompileResult,
} from './front-end.ts';
import { hasWideBitFields, spellOutGccArithmetic } from './gcc-arithmetic.ts';
import { findLargeConstants, withUnsignedConstants } from './large-constants.ts';
import { isAboutCutArray, mayHaveCutArray, withArrayLengths } from './long-arrays.ts';
import { LONG_SHIFT } from './messages.ts';
import { readPlacement } from './placement.ts';

const isPlacementMarker = ({ message }: Diagnostic): boolean => message.includes(PLACEMENT_MARKER);

/** Building a file without its syntax tree could give it another meaning. */
function withoutTree({ path }: Attempt, result: CompileResult): CompileResult {
  if (result.ir === undefined) return result;
  const message = 'the compiler could not finish this file: it is too large; split it in two';
  const error: Diagnostic = { file: path, severity: 'error', message };
  return { ...result, ir: undefined, diagnostics: [...result.diagnostics, error] };
}

export async function fixExpandedSource(
  attempt: Attempt,
  first: CompileResult,
): Promise<CompileResult> {
  const result = {
    ...first,
    diagnostics: first.diagnostics.filter((one) => !isPlacementMarker(one)),
  };
  const shifts = first.diagnostics.filter(({ message }) => message === LONG_SHIFT);
  const needs = {
    gccArithmetic: shifts.length > 0 || hasWideBitFields(first.ir ?? ''),
    placement: first.diagnostics.some(isPlacementMarker),
    arrayLengths: mayHaveCutArray(first.ir ?? ''),
    unsignedConstants:
      attempt.standard === 'c30' &&
      usersTexts(attempt, first).some((text) => findLargeConstants(text).length > 0),
  };
  const expanded = Object.values(needs).includes(true) ? await expandSource(attempt) : undefined;
  if (expanded === undefined) return result;

  let text = expanded;
  if (needs.unsignedConstants) text = withUnsignedConstants(text);
  if (needs.arrayLengths) text = withArrayLengths(text);
  if (needs.gccArithmetic || needs.placement) {
    const tree = await readSyntaxTree(attempt, text);
    if (!tree) return withoutTree(attempt, result);
    const source = new ExpandedSource(text, tree);
    const { warnings, declarations } = readPlacement(source);
    if (needs.gccArithmetic) spellOutGccArithmetic(source);
    result.diagnostics.push(...warnings);
    result.placedDeclarations = declarations;
    text = source.toString();
  }
  if (text === expanded) return result;

  const { ir, diagnostics } = await runFrontEndOnExpanded(attempt, text);
  if (ir === undefined && first.ir === undefined) return result;
  // What Clang said of the values on these lines came from its own idea of them.
  const constants = needs.unsignedConstants ? findLargeConstants(expanded) : [];
  const changed = [...shifts, ...constants.map((offset) => placeInExpanded(expanded, offset))];
  const stillHolds = ({ file, line, severity, message }: Diagnostic): boolean =>
    severity !== 'error' &&
    !(needs.arrayLengths && isAboutCutArray(message)) &&
    (message === LONG_SHIFT ||
      !changed.some((place) => place.file === file && place.line === line));
  return {
    ...result,
    ir,
    diagnostics: [
      ...groupWithNotes(result.diagnostics)
        .filter(([one]) => stillHolds(one))
        .flat(),
      ...diagnostics,
    ],
  };
}
