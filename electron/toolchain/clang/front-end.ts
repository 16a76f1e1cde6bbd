import { hasErrors, type Diagnostic } from '../../../shared/diagnostic.ts';
import type { CStandard } from '../../../shared/settings/build.ts';
import { ATTRIBUTE_DEFINES } from './attributes.ts';
import { translateDialect } from './dialect.ts';
import { ENUMERATOR_OPTIONS, withEnumerators, withoutUndefinedWarnings } from './everyday-words.ts';
import type { TreeNode } from './expanded-source.ts';
import { IncludeNames } from './include-names.ts';
import { STANDARD_OUTPUT } from './memory-wasi.ts';
import { readDependencies, readDiagnostics } from './messages.ts';
import { frontEndOptions, PRELUDE_OPTIONS, type CompileMode } from './options.ts';
import type { PlacedDeclaration } from './placement.ts';
import type { Clang, ClangRun } from './run-clang.ts';
import { asBytes, asCharacters } from './source-text.ts';
import { withoutNames } from './taken-names.ts';
import { withTypes } from './taken-types.ts';

/** What a file has to know of the project's other files. See build/project-names.ts. */
export interface ProjectNames {
  /** Functions that the project defines under a name of the C library. */
  ownFunctions: string[];
  /** Variables in flash that a plain pointer may not reach. */
  tables: string[];
  /** Variables at a fixed address in RAM. */
  fixedVariables: string[];
}

/** Paths are virtual: relative, with `/` between folders. */
export interface CompileRequest {
  clang: Clang;
  path: string;
  files: ReadonlyMap<string, Uint8Array>;
  includeDirs: string[];
  defines: string[];
  /** Headers that precede the source without being included by it. */
  forcedHeaders?: string[];
  mode: CompileMode;
  /** Default: `c17`. */
  standard?: CStandard;
  projectNames?: ProjectNames;
}

export interface CompileResult {
  /** LLVM IR; absent when there are errors. */
  ir?: string;
  diagnostics: Diagnostic[];
  /** Every file that was read, the source included. */
  dependencies: string[];
  placedDeclarations?: PlacedDeclaration[];
}

/** A request, as far as it has been changed to make Clang accept what C30 did. */
export interface Attempt extends CompileRequest {
  /** Stands in for the file at `path`, one character for each byte. */
  source: string;
  /** Declarations to be compiled ahead of it. */
  prelude?: string;
  /** Names that the program has taken from our headers. */
  usersNames?: ReadonlySet<string>;
  /** Types of our headers that the program defines again, in its own way. */
  usersTypes?: ReadonlyMap<string, string>;
  /** See everyday-words.ts. */
  hasEnumerators?: boolean;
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

function languageOptions(attempt: Attempt): string[] {
  const { mode, standard, options = [], usersNames = [], projectNames } = attempt;
  const ownFunctions = [...usersNames, ...(projectNames?.ownFunctions ?? [])];
  return [
    ...frontEndOptions(mode, standard),
    ...options,
    ...ownFunctions.map((name) => `-fno-builtin-${name}`),
  ];
}

function runOnSource(attempt: Attempt, action: string[]): Promise<ClangRun> {
  const { path, source, prelude, includeDirs, defines } = attempt;
  const { usersNames = new Set(), usersTypes = new Map() } = attempt;
  const files = new Map(attempt.files).set(path, asBytes(source));
  if (prelude) files.set(PRELUDE, asBytes(prelude));
  const forcedHeaders = [...(attempt.forcedHeaders ?? []), ...(prelude ? [PRELUDE] : [])];
  const includeNames = new IncludeNames(files, includeDirs);
  return attempt.clang.run(
    [
      ...languageOptions(attempt),
      ...(attempt.hasEnumerators ? ENUMERATOR_OPTIONS : []),
      ...PRELUDE_OPTIONS,
      ...ATTRIBUTE_DEFINES,
      ...includeDirs.map((folder) => `-I${folder}`),
      ...defines.map((define) => `-D${define}`),
      ...forcedHeaders.flatMap((header) => ['-include', header]),
      ...[...action, '-o', OUTPUT, '-x', 'c', path],
    ],
    files,
    (opened, bytes) => {
      let text = withoutNames(opened, inClangsDialect(bytes), usersNames);
      text = withTypes(opened, text, usersTypes);
      if (attempt.hasEnumerators) text = withEnumerators(opened, text);
      return asBytes(includeNames.respell(opened, text));
    },
  );
}

function runOnExpanded(attempt: Attempt, expanded: string, action: string[]): Promise<ClangRun> {
  const { path } = attempt;
  return attempt.clang.run(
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
  const messages = readDiagnostics(run, attempt.path);
  const diagnostics = attempt.hasEnumerators ? withoutUndefinedWarnings(messages) : messages;
  return {
    ir: hasErrors(diagnostics) ? undefined : irOf(run),
    diagnostics,
    dependencies: read.filter((file) => file !== PRELUDE),
  };
}

/** The project's files that went into a result. */
export function usersTexts({ path, files }: Attempt, { dependencies }: CompileResult): string[] {
  return [...new Set([path, ...dependencies])]
    .filter((name) => !name.startsWith('framework/'))
    .map((name) => asCharacters(files.get(name) ?? new Uint8Array()));
}

/** The source with its macros and includes expanded; nothing if that fails. */
export async function expandSource(attempt: Attempt): Promise<string | undefined> {
  const run = await runOnSource(attempt, ['-E', '-w']);
  return run.succeeded ? run.output(OUTPUT, 'latin1') : undefined;
}

/** Each number would take a kilobyte of the tree, and none of them is of interest. */
const LONG_LIST_OF_NUMBERS = /=\s*\{[-\s\da-flux.,{}]{2000,}\}\s*;/gi;

/** There is a whole tree after an error too, and rewriting the source may be its cure. */
export async function readSyntaxTree(
  attempt: Attempt,
  expanded: string,
): Promise<TreeNode | undefined> {
  const blank = (text: string): string => ' '.repeat(text.length);
  const lighter = expanded
    .replace(/^# \d+ .*/gm, blank)
    .replace(LONG_LIST_OF_NUMBERS, (list) => '={0};'.padEnd(list.length));
  const json = (await runOnExpanded(attempt, lighter, ['-ast-dump=json'])).output(STANDARD_OUTPUT);
  return json?.endsWith('\n}') ? JSON.parse(json) : undefined;
}

/** Gives no warnings. */
export async function runFrontEndOnExpanded(
  attempt: Attempt,
  expanded: string,
): Promise<Omit<CompileResult, 'dependencies'>> {
  const run = await runOnExpanded(attempt, expanded, ['-emit-llvm']);
  return { ir: irOf(run), diagnostics: readDiagnostics(run, attempt.path) };
}
