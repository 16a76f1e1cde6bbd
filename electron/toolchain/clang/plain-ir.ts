/** Each step here fixes one way in which Clang's C differs from C30's, if the file has met it. */
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { hasErrorAtMacro } from './everyday-words.ts';
import {
  runFrontEnd,
  usersTexts,
  type Attempt,
  type CompileRequest,
  type CompileResult,
} from './front-end.ts';
import { fixLateDeclarations } from './late-declarations.ts';
import { fixExpandedSource } from './fix-expanded.ts';
import { BLOCK_OPTIONS, fixNestedFunctions, rewritingFailed } from './nested-functions.ts';
import { asCharacters } from './source-text.ts';
import { takenNames } from './taken-names.ts';
import { takenTypes } from './taken-types.ts';

interface Progress {
  attempt: Attempt;
  result: CompileResult;
  /** About what was fixed; Clang no longer sees that. */
  warnings: Diagnostic[];
}

async function fixWords(progress: Progress): Promise<Progress> {
  if (!hasErrorAtMacro(progress.attempt.files, progress.result.diagnostics)) return progress;
  const attempt = { ...progress.attempt, hasEnumerators: true };
  return { ...progress, attempt, result: await runFrontEnd(attempt) };
}

async function fixDeclarations(progress: Progress): Promise<Progress> {
  const { path, source, files } = progress.attempt;
  const { diagnostics } = progress.result;
  const { warnings = [], ...late } = fixLateDeclarations(path, source, diagnostics) ?? {};
  const usersNames = new Set(takenNames(path, source, diagnostics));
  const usersTypes = new Map(takenTypes(files, diagnostics));
  if (warnings.length + usersNames.size + usersTypes.size === 0) return progress;
  const attempt = { ...progress.attempt, ...late, usersNames, usersTypes };
  return { attempt, result: await runFrontEnd(attempt), warnings };
}

async function fixNesting(progress: Progress): Promise<Progress> {
  const { attempt: before, result: failed } = progress;
  const source = await fixNestedFunctions(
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
async function fixRestrict(progress: Progress): Promise<Progress> {
  const { attempt: before, result: failed } = progress;
  if (before.standard !== 'c30' || failed.ir !== undefined) return progress;
  if (!usersTexts(before, failed).some((text) => /\brestrict\s*[-=;,.[]/.test(text)))
    return progress;
  const attempt = { ...before, options: [...(before.options ?? []), '-Drestrict=$restrict'] };
  const result = await runFrontEnd(attempt);
  return result.ir === undefined ? progress : { ...progress, attempt, result };
}

async function fixAfterExpansion(progress: Progress): Promise<Progress> {
  return { ...progress, result: await fixExpandedSource(progress.attempt, progress.result) };
}

/** The first half of `compileToIr`, which finds every error in the C itself. */
export async function compileToPlainIr(request: CompileRequest): Promise<CompileResult> {
  const source = asCharacters(request.files.get(request.path) ?? new Uint8Array());
  const attempt = { ...request, source };
  let progress: Progress = { attempt, result: await runFrontEnd(attempt), warnings: [] };
  for (const fix of [fixWords, fixDeclarations, fixNesting, fixRestrict, fixAfterExpansion]) {
    progress = await fix(progress);
  }
  const { result, warnings } = progress;
  return { ...result, diagnostics: [...warnings, ...result.diagnostics] };
}
