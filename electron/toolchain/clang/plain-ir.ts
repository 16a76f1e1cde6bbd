/** Each step here mends one way in which Clang's C differs from C30's, if the file has met it. */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { PLACEMENT_MARKER } from './attributes.ts';
import { ExpandedSource, placeInExpanded } from './expanded-source.ts';
import {
  expandSource,
  readSyntaxTree,
  runFrontEnd,
  runFrontEndOnExpanded,
  type Attempt,
  type CompileRequest,
  type CompileResult,
} from './front-end.ts';
import { hasWideBitFields, spellOutGccArithmetic } from './gcc-arithmetic.ts';
import { findLargeConstants, withUnsignedConstants } from './large-constants.ts';
import { mendLateDeclarations } from './late-declarations.ts';
import { LONG_SHIFT } from './messages.ts';
import { BLOCK_OPTIONS, mendNestedFunctions, rewritingFailed } from './nested-functions.ts';
import { readPlacement } from './placement.ts';
import { asCharacters } from './source-text.ts';
import { takenNames } from './taken-names.ts';

interface Progress {
  attempt: Attempt;
  result: CompileResult;
  /** About what was mended; Clang no longer sees that. */
  warnings: Diagnostic[];
}

async function mendDeclarations(progress: Progress): Promise<Progress> {
  const { path, source } = progress.attempt;
  const { diagnostics } = progress.result;
  const { warnings = [], ...late } = mendLateDeclarations(path, source, diagnostics) ?? {};
  const usersNames = new Set(takenNames(path, source, diagnostics));
  if (warnings.length === 0 && usersNames.size === 0) return progress;
  const attempt = { ...progress.attempt, ...late, usersNames };
  return { attempt, result: await runFrontEnd(attempt), warnings };
}

async function mendNesting(progress: Progress): Promise<Progress> {
  const { attempt: before, result: failed } = progress;
  const source = await mendNestedFunctions(
    before.path,
    before.source,
    failed.diagnostics,
    async (trial, options) =>
      (await runFrontEnd({ ...before, source: trial, options })).diagnostics,
  );
  if (source === undefined) return progress;
  const attempt = { ...before, source, options: BLOCK_OPTIONS };
  const result = await runFrontEnd(attempt);
  return rewritingFailed(failed.diagnostics, result.diagnostics)
    ? progress
    : { ...progress, attempt, result };
}

/** C30 had no such keyword. */
async function mendRestrict(progress: Progress): Promise<Progress> {
  const { attempt: before, result: failed } = progress;
  if (before.standard !== 'c30' || failed.ir !== undefined) return progress;
  if (!usersTexts(progress).some((text) => /\brestrict\s*[-=;,.[]/.test(text))) return progress;
  const attempt = { ...before, options: [...(before.options ?? []), '-Drestrict=$restrict'] };
  const result = await runFrontEnd(attempt);
  return result.ir === undefined ? progress : { ...progress, attempt, result };
}

function usersTexts({ attempt, result }: Progress): string[] {
  return [...new Set([attempt.path, ...result.dependencies])]
    .filter((path) => !path.startsWith('framework/'))
    .map((path) => asCharacters(attempt.files.get(path) ?? new Uint8Array()));
}

const isPlacementMarker = ({ message }: Diagnostic): boolean => message.includes(PLACEMENT_MARKER);

/** These need the source with its macros expanded, which costs up to three more runs of Clang. */
async function mendExpanded(progress: Progress): Promise<Progress> {
  const { attempt } = progress;
  const { ir: firstIr = '', diagnostics: all } = progress.result;
  const result = { ...progress.result, diagnostics: all.filter((one) => !isPlacementMarker(one)) };
  const unchanged = { ...progress, result };
  const shifts = all.filter(({ message }) => message === LONG_SHIFT);
  const hasGccArithmetic = shifts.length > 0 || hasWideBitFields(firstIr);
  const placesData = all.some(isPlacementMarker);
  const hasLargeConstants =
    attempt.standard === 'c30' &&
    usersTexts(progress).some((text) => findLargeConstants(text).length > 0);
  if (!hasGccArithmetic && !placesData && !hasLargeConstants) return unchanged;

  const expanded = await expandSource(attempt);
  if (expanded === undefined) return unchanged;
  let text = hasLargeConstants ? withUnsignedConstants(expanded) : expanded;
  if (hasGccArithmetic || placesData) {
    const tree = await readSyntaxTree(attempt, text);
    if (!tree) return result.ir === undefined ? unchanged : tooLarge(unchanged);
    const source = new ExpandedSource(text, tree);
    const { warnings, declarations } = readPlacement(source);
    if (hasGccArithmetic) spellOutGccArithmetic(source);
    result.diagnostics.push(...warnings);
    result.placedDeclarations = declarations;
    text = source.toString();
  }
  if (text === expanded) return unchanged;

  const { ir, diagnostics } = await runFrontEndOnExpanded(attempt, text);
  if (ir === undefined && result.ir === undefined) return unchanged;
  // What Clang said of the values on these lines came from its own idea of them.
  const constants = hasLargeConstants ? findLargeConstants(expanded) : [];
  const changed = [...shifts, ...constants.map((offset) => placeInExpanded(expanded, offset))];
  const stillHolds = ({ file, line, severity, message }: Diagnostic): boolean =>
    severity !== 'error' &&
    (message === LONG_SHIFT ||
      !changed.some((place) => place.file === file && place.line === line));
  return {
    ...progress,
    result: {
      ...result,
      ir,
      diagnostics: [...result.diagnostics.filter(stillHolds), ...diagnostics],
    },
  };
}

/** Building the file without its syntax tree could give it another meaning. */
function tooLarge({ result, ...progress }: Progress): Progress {
  const message =
    'the compiler could not finish this file: it is too large; move its tables to files of their own';
  const error: Diagnostic = { file: progress.attempt.path, severity: 'error', message };
  return {
    ...progress,
    result: { ...result, ir: undefined, diagnostics: [...result.diagnostics, error] },
  };
}

/** The first half of `compileToIr`, which finds every error in the C itself. */
export async function compileToPlainIr(request: CompileRequest): Promise<CompileResult> {
  const source = asCharacters(request.files.get(request.path) ?? new Uint8Array());
  const attempt = { ...request, source };
  let progress: Progress = { attempt, result: await runFrontEnd(attempt), warnings: [] };
  for (const mend of [mendDeclarations, mendNesting, mendRestrict, mendExpanded]) {
    progress = await mend(progress);
  }
  const { result, warnings } = progress;
  return { ...result, diagnostics: [...warnings, ...result.diagnostics] };
}
