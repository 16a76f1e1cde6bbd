import type { BuildProgress, MemoryOverflow } from '../../../shared/build.ts';
import { type Diagnostic, hasErrors } from '../../../shared/diagnostic.ts';
import type { DebugInfo } from '../../../shared/firmware/debug-info.ts';
import type { FlashImage } from '../../../shared/firmware/flash-image.ts';
import type { CStandard } from '../../../shared/settings/build.ts';
import type { CompileMode } from '../clang/options.ts';
import { link } from '../linker/link.ts';
import { type CompiledUnitResults, compileUnits, type UnitProgress } from './compile-units.ts';
import { checkEntryPoint } from './entry-point.ts';
import { type Framework, FRAMEWORK_PRIVATE_DIRS } from './framework.ts';
import { userIncludeDirs } from './include-dirs.ts';
import { presentDebugInfo, presentDiagnostics, presentOverflow, userPath } from './presentation.ts';
import { ProjectDefinitions } from './project-names.ts';
import { type Files, placedUnder, SourceSet } from './source-set.ts';
import type { Unit, UnitCompiler } from './unit-compiler.ts';

export interface Program {
  /** The user's files, by project-relative path. */
  files: Files;
  /** Sources made from the settings. They count as part of the framework. */
  generated: Files;
  /** For the user's files only. */
  defines: string[];
  /** Generated headers that precede each of the user's C files. */
  forcedHeaders?: string[];
  mode: CompileMode;
  /** Default: `c17`. */
  standard?: CStandard;
}

export interface LinkedProgram {
  image: FlashImage;
  debugInfo: DebugInfo;
  flashBytes: number;
  ramBytes: number;
}

export interface ProgramResult {
  /** Absent after an error. */
  linked?: LinkedProgram;
  overflow?: MemoryOverflow;
  diagnostics: Diagnostic[];
  /** Those of them that were found in a source before its code was generated. */
  foundByChecks: Diagnostic[];
  compiledFiles: string[];
}

export function planUnits(
  program: Program,
  framework: Pick<Framework, 'sources'>,
): Record<'user' | 'generated', Unit[]> {
  // Generated code does not see the user's files, so that those cannot disturb it.
  const ours = new SourceSet(
    new Map([...framework.sources.files, ...placedUnder('generated', program.generated)]),
  );
  const all = new SourceSet(new Map([...ours.files, ...placedUnder('project', program.files)]));
  const includeDirs = userIncludeDirs(all.paths);
  const { defines, mode, standard } = program;
  const forcedHeaders = program.forcedHeaders?.map((name) => `generated/${name}`);
  return {
    user: all
      .unitsIn('project')
      .map((path) => ({ path, sources: all, includeDirs, defines, forcedHeaders, mode, standard })),
    generated: ours.unitsIn('generated').map((path) => ({
      path,
      sources: ours,
      includeDirs: FRAMEWORK_PRIVATE_DIRS,
      defines: [],
      mode: 'framework',
    })),
  };
}

/** Compiles a file a second time if it has to know something of the others. */
async function compileProgram(
  compiler: UnitCompiler,
  framework: Framework,
  { user, generated }: Record<'user' | 'generated', Unit[]>,
  onProgress: (progress: UnitProgress) => void,
): Promise<CompiledUnitResults> {
  const first = await compileUnits(compiler, [...user, ...generated], onProgress);
  if (hasErrors(first.diagnostics)) return first;
  const definitions = new ProjectDefinitions(
    first.objects.slice(0, user.length),
    framework.objects,
  );
  const informed = user.map((unit, index) => ({
    ...unit,
    projectNames: definitions.namesFor(first.results[index]),
  }));
  const { objects, diagnostics, results, compiledFiles } = informed.some(
    (unit) => unit.projectNames,
  )
    ? await compileUnits(compiler, [...informed, ...generated], onProgress)
    : first;
  const lostAttributes = results
    .flatMap(({ placedDeclarations = [] }) => placedDeclarations)
    .flatMap((declaration) => definitions.checkDeclaration(declaration));
  return {
    results,
    objects,
    diagnostics: [...diagnostics, ...lostAttributes],
    compiledFiles: [...new Set([...first.compiledFiles, ...compiledFiles])],
  };
}

/** Compiles what the cache lacks, and links it with the framework. */
export async function buildProgram(
  compiler: UnitCompiler,
  framework: Framework,
  program: Program,
  onProgress?: (progress: BuildProgress) => void,
): Promise<ProgramResult> {
  const units = planUnits(program, framework);
  const compiled = await compileProgram(compiler, framework, units, (progress) =>
    onProgress?.({ ...progress, stage: 'compile', file: progress.file && userPath(progress.file) }),
  );
  const compiledFiles = [...framework.compiledFiles, ...compiled.compiledFiles].map(userPath);
  const foundByChecks = presentDiagnostics(
    compiled.results.flatMap((one) => one.sourceDiagnostics ?? one.diagnostics),
  );
  if (hasErrors(compiled.diagnostics)) {
    return { diagnostics: presentDiagnostics(compiled.diagnostics), foundByChecks, compiledFiles };
  }

  const project = compiled.objects.slice(0, units.user.length);
  const found = [
    ...compiled.diagnostics,
    ...checkEntryPoint(
      units.user.map(({ path }) => path),
      project,
    ),
  ];
  if (hasErrors(found))
    return { diagnostics: presentDiagnostics(found), foundByChecks, compiledFiles };

  onProgress?.({ stage: 'link', done: 0, total: 1 });
  const { image, debugInfo, flashBytes, ramBytes, diagnostics, overflow } = link({
    project,
    framework: [...framework.objects, ...compiled.objects.slice(units.user.length)],
  });
  return {
    linked: image &&
      debugInfo && { image, debugInfo: presentDebugInfo(debugInfo), flashBytes, ramBytes },
    overflow: overflow && presentOverflow(overflow),
    diagnostics: presentDiagnostics([...found, ...diagnostics]),
    foundByChecks,
    compiledFiles,
  };
}
