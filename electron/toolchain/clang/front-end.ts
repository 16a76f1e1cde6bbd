import type { Diagnostic } from '../../../shared/diagnostic.ts';
import { DIALECT_DEFINES, translateDialect } from './dialect.ts';
import { IncludeNames } from './include-names.ts';
import { STANDARD_OUTPUT } from './memory-wasi.ts';
import { readDependencies, readDiagnostics } from './messages.ts';
import { frontEndOptions, PRELUDE_OPTIONS, type CompileMode } from './options.ts';
import { runClang, type ClangRun } from './run-clang.ts';
import { asBytes, asCharacters } from './source-text.ts';
import { withoutNames } from './taken-names.ts';

/** Paths are virtual: relative, with `/` between folders. */
export interface CompileRequest {
  path: string;
  files: ReadonlyMap<string, Uint8Array>;
  includeDirs: string[];
  defines: string[];
  /** Headers that precede the source without being included by it. */
  forcedHeaders?: string[];
  mode: CompileMode;
}

export interface CompileResult {
  /** LLVM IR; absent when there are errors. */
  ir?: string;
  diagnostics: Diagnostic[];
  /** Every file that was read, the source included. */
  dependencies: string[];
}

/** A request, as far as it has been changed to make Clang accept what C30 did. */
export interface Attempt extends CompileRequest {
  /** Stands in for the file at `path`, one character for each byte. */
  source: string;
  /** Declarations to be compiled ahead of it. */
  prelude?: string;
  /** Names that the program has taken from our headers. */
  usersNames?: ReadonlySet<string>;
  options?: string[];
}

const PRELUDE = 'late-declarations.h';
const OUTPUT = 'front-end.out';
const DEPENDENCIES = 'front-end.d';

/** The framework's headers stay in memory, and every file includes them. */
const translations = new WeakMap<Uint8Array, string>();

function inClangsDialect(bytes: Uint8Array): string {
  const text = translations.get(bytes) ?? translateDialect(asCharacters(bytes));
  translations.set(bytes, text);
  return text;
}

function languageOptions({ mode, options = [], usersNames = new Set() }: Attempt): string[] {
  const ownFunctions = [...usersNames].map((name) => `-fno-builtin-${name}`);
  return [...frontEndOptions(mode), ...options, ...ownFunctions];
}

function runOnSource(attempt: Attempt, action: string[]): Promise<ClangRun> {
  const { path, source, prelude, includeDirs, defines, usersNames = new Set() } = attempt;
  const files = new Map(attempt.files).set(path, asBytes(source));
  if (prelude) files.set(PRELUDE, asBytes(prelude));
  const forcedHeaders = [...(attempt.forcedHeaders ?? []), ...(prelude ? [PRELUDE] : [])];
  const includeNames = new IncludeNames(files, includeDirs);
  return runClang(
    [
      ...languageOptions(attempt),
      ...PRELUDE_OPTIONS,
      ...DIALECT_DEFINES,
      ...includeDirs.map((folder) => `-I${folder}`),
      ...defines.map((define) => `-D${define}`),
      ...forcedHeaders.flatMap((header) => ['-include', header]),
      ...[...action, '-o', OUTPUT, '-x', 'c', path],
    ],
    files,
    (opened, bytes) => {
      const text = withoutNames(opened, inClangsDialect(bytes), usersNames);
      return asBytes(includeNames.mend(opened, text));
    },
  );
}

function runOnExpanded(attempt: Attempt, expanded: string, action: string[]): Promise<ClangRun> {
  const { path } = attempt;
  return runClang(
    [...languageOptions(attempt), '-w', ...action, '-o', OUTPUT, '-x', 'cpp-output', path],
    new Map([[path, asBytes(expanded)]]),
  );
}

const irOf = (run: ClangRun): string | undefined =>
  run.succeeded ? run.output(OUTPUT) : undefined;

/** The IR is as the front end wrote it, before any optimisation. */
export async function runFrontEnd(attempt: Attempt): Promise<CompileResult> {
  const action = ['-emit-llvm', '-dependency-file', DEPENDENCIES, '-MT', OUTPUT];
  const run = await runOnSource(attempt, action);
  const read = readDependencies(run.output(DEPENDENCIES) ?? '');
  return {
    ir: irOf(run),
    diagnostics: readDiagnostics(run, attempt.path),
    dependencies: read.filter((file) => file !== PRELUDE),
  };
}

/**
 * Compiles again after `rewrite` has changed the source, which it gets with its macros and includes
 * expanded, and with Clang's syntax tree for that text. Gives no warnings.
 */
export async function runFrontEndOnRewritten(
  attempt: Attempt,
  rewrite: (expanded: string, treeJson: string) => string,
): Promise<Omit<CompileResult, 'dependencies'>> {
  let run = await runOnSource(attempt, ['-E', '-w']);
  const expanded = run.output(OUTPUT, 'latin1');
  if (run.succeeded && expanded !== undefined) {
    run = await runOnExpanded(attempt, expanded, ['-ast-dump=json']);
    const tree = run.output(STANDARD_OUTPUT);
    // There is a whole tree after an error too, and the rewriting may be its cure.
    if (tree?.endsWith('\n}')) {
      run = await runOnExpanded(attempt, rewrite(expanded, tree), ['-emit-llvm']);
    }
  }
  return { ir: irOf(run), diagnostics: readDiagnostics(run, attempt.path) };
}
