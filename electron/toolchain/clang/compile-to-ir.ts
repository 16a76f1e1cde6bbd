import { InputError, type Diagnostic } from '../../../shared/diagnostic.ts';
import { definedFunctions } from '../ir/module.ts';
import { readModule } from '../ir/read-module.ts';
import { Uses } from '../ir/uses.ts';
import { fuseUpdates } from './bit-updates.ts';
import { DIALECT_DEFINES, translateDialect } from './dialect.ts';
import { IncludeNames } from './include-names.ts';
import { IrText } from './ir-text.ts';
import { mendLateDeclarations } from './late-declarations.ts';
import { readDependencies, readDiagnostics } from './messages.ts';
import { frontEndOptions, OPTIMISER_OPTIONS, type CompileMode } from './options.ts';
import { BLOCK_OPTIONS, mendNestedFunctions, rewritingFailed } from './nested-functions.ts';
import { runClang } from './run-clang.ts';
import { takenNames, withoutNames } from './taken-names.ts';
import { UnoptimisedMeaning } from './unoptimised-meaning.ts';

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
  /** Optimised LLVM IR; absent when there are errors. */
  ir?: string;
  diagnostics: Diagnostic[];
  /** Every file that was read, the source included. */
  dependencies: string[];
}

const PRELUDE = 'late-declarations.h';

/** Latin-1 maps bytes to characters one for one, so string literals keep their bytes. */
const asCharacters = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
const asBytes = (source: string): Uint8Array => Buffer.from(source, 'latin1');

function prepareForOptimiser(ir: string, mode: CompileMode): string {
  const lines = ir.split('\n');
  const module = readModule(lines);
  const text = new IrText(lines);
  for (const body of definedFunctions(module)) {
    const uses = new Uses(body);
    const meaning = mode === 'user' ? new UnoptimisedMeaning(module, body, uses, text) : undefined;
    for (const block of body.blocks) {
      fuseUpdates(block, {
        text,
        uses,
        isShared: (access) => meaning?.isShared(access) ?? access.isVolatile,
      });
    }
    meaning?.apply();
  }
  return text.toString();
}

/** `ir` is as the front end wrote it, before any optimisation. */
async function runFrontEnd(
  { path, files, includeDirs, defines, forcedHeaders = [], mode }: CompileRequest,
  moreOptions: string[] = [],
  usersNames: ReadonlySet<string> = new Set(),
): Promise<CompileResult> {
  const includeNames = new IncludeNames(files, includeDirs);
  const run = await runClang(
    [
      ...frontEndOptions(mode),
      ...moreOptions,
      ...[...usersNames].map((name) => `-fno-builtin-${name}`),
      ...DIALECT_DEFINES,
      ...includeDirs.map((folder) => `-I${folder}`),
      ...defines.map((define) => `-D${define}`),
      ...forcedHeaders.flatMap((header) => ['-include', header]),
      ...(files.has(PRELUDE) ? ['-include', PRELUDE] : []),
      ...['-dependency-file', 'plain.d', '-MT', 'plain.ll', '-o', 'plain.ll', '-x', 'c', path],
    ],
    files,
    (opened, bytes) => {
      const text = withoutNames(opened, asCharacters(bytes), usersNames);
      return asBytes(includeNames.mend(opened, translateDialect(text)));
    },
  );
  return {
    ir: run.succeeded ? run.output('plain.ll') : undefined,
    diagnostics: readDiagnostics(run, path),
    dependencies: readDependencies(run.output('plain.d') ?? '').filter((file) => file !== PRELUDE),
  };
}

/** The first half of `compileToIr`, which finds every error in the C itself. */
export async function compileToPlainIr(request: CompileRequest): Promise<CompileResult> {
  const { path, mode } = request;
  const first = await runFrontEnd(request);
  if (first.ir !== undefined || mode !== 'user') return first;
  const files = new Map(request.files);
  const usersNames = new Set<string>();
  const warnings: Diagnostic[] = [];
  const sourceNow = (): string => asCharacters(files.get(path) ?? new Uint8Array());
  const compile = (source: string, options: string[] = []): Promise<CompileResult> =>
    runFrontEnd(
      { ...request, files: new Map(files).set(path, asBytes(source)) },
      options,
      usersNames,
    );

  // Each step mends one kind of error that C30 did not have.
  let result = first;
  const late = mendLateDeclarations(path, sourceNow(), first.diagnostics);
  for (const name of takenNames(path, sourceNow(), first.diagnostics)) usersNames.add(name);
  if (late) {
    files.set(path, asBytes(late.source)).set(PRELUDE, asBytes(late.prelude));
    warnings.push(...late.warnings);
  }
  if (late || usersNames.size > 0) result = await compile(sourceNow());

  const flat = await mendNestedFunctions(
    path,
    sourceNow(),
    result.diagnostics,
    async (trial, options) => (await compile(trial, options)).diagnostics,
  );
  const flatResult = flat === undefined ? undefined : await compile(flat, BLOCK_OPTIONS);
  if (flatResult && !rewritingFailed(result.diagnostics, flatResult.diagnostics)) {
    result = flatResult;
  }
  return { ...result, diagnostics: [...warnings, ...result.diagnostics] };
}

/** Clang runs twice: C to plain IR, and after our edits, that IR through the optimiser. */
export async function compileToIr(request: CompileRequest): Promise<CompileResult> {
  const { path, mode } = request;
  const { ir: plain, diagnostics, dependencies } = await compileToPlainIr(request);
  if (plain === undefined) return { diagnostics, dependencies };

  let prepared: string;
  try {
    prepared = prepareForOptimiser(plain, mode);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { diagnostics: [...diagnostics, error.toDiagnostic()], dependencies };
  }
  const optimiser = await runClang(
    [...OPTIMISER_OPTIONS, '-w', '-o', 'optimised.ll', 'plain.ll'],
    new Map([['plain.ll', Buffer.from(prepared)]]),
  );
  if (optimiser.succeeded)
    return { ir: optimiser.output('optimised.ll'), diagnostics, dependencies };
  return { diagnostics: [...diagnostics, ...readDiagnostics(optimiser, path)], dependencies };
}
