/** Each step here mends one way in which Clang's C differs from C30's, if the file has met it. */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import {
  runFrontEnd,
  runFrontEndOnRewritten,
  type Attempt,
  type CompileRequest,
  type CompileResult,
} from './front-end.ts';
import { hasWideBitFields, withGccArithmetic } from './gcc-arithmetic.ts';
import { mendLateDeclarations } from './late-declarations.ts';
import { LONG_SHIFT } from './messages.ts';
import { BLOCK_OPTIONS, mendNestedFunctions, rewritingFailed } from './nested-functions.ts';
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

async function mendArithmetic(progress: Progress): Promise<Progress> {
  const { attempt, result } = progress;
  const shifts = result.diagnostics.filter(({ message }) => message === LONG_SHIFT);
  if (shifts.length === 0 && !hasWideBitFields(result.ir ?? '')) return progress;
  const { ir, diagnostics } = await runFrontEndOnRewritten(attempt, withGccArithmetic);
  if (ir === undefined && result.ir === undefined) return progress;
  // What Clang said of the values on such a line came from its own idea of the shift.
  const stillHolds = ({ file, line, severity, message }: Diagnostic): boolean =>
    severity !== 'error' &&
    (message === LONG_SHIFT || !shifts.some((shift) => shift.file === file && shift.line === line));
  return {
    ...progress,
    result: {
      ...result,
      ir,
      diagnostics: [...result.diagnostics.filter(stillHolds), ...diagnostics],
    },
  };
}

/** The first half of `compileToIr`, which finds every error in the C itself. */
export async function compileToPlainIr(request: CompileRequest): Promise<CompileResult> {
  const source = asCharacters(request.files.get(request.path) ?? new Uint8Array());
  const attempt = { ...request, source };
  let progress: Progress = { attempt, result: await runFrontEnd(attempt), warnings: [] };
  for (const mend of [mendDeclarations, mendNesting, mendArithmetic]) {
    progress = await mend(progress);
  }
  const { result, warnings } = progress;
  return { ...result, diagnostics: [...warnings, ...result.diagnostics] };
}
