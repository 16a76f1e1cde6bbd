import { posix } from 'node:path';
import { type Diagnostic, hasErrors } from '../../../shared/diagnostic.ts';
import { assemble } from '../assembler/assemble.ts';
import type { ObjectFile } from '../assembler/object-file.ts';
import { compileToIr } from '../clang/compile-to-ir.ts';
import type { CompileRequest } from '../clang/front-end.ts';
import type { PlacedDeclaration } from '../clang/placement.ts';
import type { Clang } from '../clang/run-clang.ts';
import { generateAssembly } from '../codegen/generate-assembly.ts';
import { type BuildCache, cacheKey, type Fingerprints, hashContent } from './build-cache.ts';
import type { SourceSet } from './source-set.ts';

/** One C or assembly file, and all that decides what it compiles to. */
export interface Unit extends Omit<CompileRequest, 'clang' | 'files'> {
  sources: SourceSet;
}

export interface UnitResult {
  /** Absent after an error. */
  object?: ObjectFile;
  diagnostics: Diagnostic[];
  /** Those of them that came before code was generated, where that has been tried. */
  sourceDiagnostics?: Diagnostic[];
  placedDeclarations?: PlacedDeclaration[];
}

/** What reading the source gave: IR (stored under `irKey`) for C, an object for assembly. */
interface FirstStage extends UnitResult {
  irKey?: string;
}

/** Precedes every C file without being included by it. */
const DIALECT_HEADER = 'framework/include/c30-dialect.h';
/** Projects share the cache, and the same source may find its headers elsewhere in each. */
const MAX_DEPENDENCY_LISTS = 8;

function isAssembly({ path }: Unit): boolean {
  return /\.s$/i.test(path);
}

/**
 * Compiles single files through a cache of two levels, so that a change in the back end does not
 * repeat Clang's slow work:
 *
 *     source, flags, front end      -> the lists of files that it was seen to read
 *     the same, and those files     -> IR and warnings
 *     IR, back end                  -> object and warnings
 */
export class UnitCompiler {
  constructor(
    private readonly clang: Clang,
    readonly cache: BuildCache,
    readonly fingerprints: Fingerprints,
  ) {}

  keyOf(unit: Unit): string {
    const { frontEnd, backEnd } = this.fingerprints;
    const headers = [DIALECT_HEADER, ...(unit.forcedHeaders ?? [])];
    const tool = isAssembly(unit) ? backEnd : [frontEnd, unit.sources.stampOf(headers)];
    const { sources, ...request } = unit;
    return cacheKey(tool, sources.stamp(unit.path), request);
  }

  lookUp(unit: Unit): UnitResult | undefined {
    const first = this.lookUpFirstStage(unit);
    if (!first?.irKey) return first;
    const second = this.cache.get<UnitResult>(this.objectKey(unit, first.irKey));
    return second && combine(first, second);
  }

  async compile(unit: Unit): Promise<UnitResult> {
    if (isAssembly(unit)) return this.assembleSource(unit);
    let first = this.lookUpFirstStage(unit);
    let ir = first?.irKey && this.cache.get<string>(first.irKey);
    if (!first || !ir) ({ first, ir } = await this.runClang(unit));
    if (!first.irKey || !ir) return first;

    const objectKey = this.objectKey(unit, first.irKey);
    let second = this.cache.get<UnitResult>(objectKey);
    if (!second) {
      try {
        second = runBackEnd(ir, unit.path);
      } catch (error) {
        return combine(first, { diagnostics: [internalError(error, unit.path)] });
      }
      this.cache.set(objectKey, second);
    }
    return combine(first, second);
  }

  private objectKey(unit: Unit, irKey: string): string {
    return cacheKey(this.fingerprints.backEnd, irKey, unit.path);
  }

  private lookUpFirstStage(unit: Unit): FirstStage | undefined {
    const key = this.keyOf(unit);
    const lists = this.cache.get<string[][]>(key) ?? [];
    for (const dependencies of [...lists, unit.sources.paths]) {
      const first = this.cache.get<FirstStage>(cacheKey(key, unit.sources.stampOf(dependencies)));
      if (first) return first;
    }
    return undefined;
  }

  private storeFirstStage(unit: Unit, first: FirstStage, dependencies: string[]): void {
    const key = this.keyOf(unit);
    if (hasErrors(first.diagnostics)) {
      // The cause may be a file that is missing, so a failure holds only while nothing changes.
      this.cache.set(cacheKey(key, unit.sources.stampOf(unit.sources.paths)), first);
      return;
    }
    const list = [...new Set(dependencies.map((path) => posix.normalize(path)))].sort();
    const others = (this.cache.get<string[][]>(key) ?? []).filter(
      (other) => other.join('\n') !== list.join('\n'),
    );
    this.cache.set(cacheKey(key, unit.sources.stampOf(list)), first);
    this.cache.set(key, [list, ...others].slice(0, MAX_DEPENDENCY_LISTS));
  }

  private async runClang(unit: Unit): Promise<{ first: FirstStage; ir?: string }> {
    const { ir, dependencies, ...found } = await compileToIr({
      ...unit,
      clang: this.clang,
      files: unit.sources.files,
    });
    const first = { ...found, irKey: ir && hashContent(ir) };
    if (first.irKey) this.cache.set(first.irKey, ir);
    this.storeFirstStage(unit, first, dependencies);
    return { first, ir };
  }

  private assembleSource(unit: Unit): UnitResult {
    const { path, sources, includeDirs } = unit;
    const dependencies: string[] = [];
    const { object, diagnostics } = assemble(sources.text(path) ?? '', path, {
      readInclude(name, includer) {
        for (const folder of [posix.dirname(includer), ...includeDirs]) {
          const wanted = posix.join(folder, name).toLowerCase();
          const found = sources.paths.find((other) => other.toLowerCase() === wanted);
          if (found === undefined) continue;
          dependencies.push(found);
          return { path: found, text: sources.text(found) ?? '' };
        }
        return undefined;
      },
    });
    this.storeFirstStage(unit, { object, diagnostics }, dependencies);
    return { object, diagnostics };
  }
}

function runBackEnd(ir: string, path: string): UnitResult {
  const { assembly, diagnostics } = generateAssembly(ir);
  if (assembly === undefined) return { diagnostics };
  return combine({ diagnostics }, assemble(assembly, path));
}

function combine(first: UnitResult, second: UnitResult): UnitResult {
  return {
    object: second.object,
    diagnostics: [...first.diagnostics, ...second.diagnostics],
    sourceDiagnostics: first.diagnostics,
    placedDeclarations: first.placedDeclarations,
  };
}

function internalError(error: unknown, file: string): Diagnostic {
  const reason = error instanceof Error ? error.stack?.split('\n', 3).join('\n') : error;
  return {
    severity: 'error',
    file,
    message: `a fault in the compiler, not in this file: ${reason}`,
  };
}
