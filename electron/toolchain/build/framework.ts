import { cacheKey, type Fingerprints } from './build-cache.ts';
import { type CompiledUnits, compileUnits, type UnitProgress } from './compile-units.ts';
import type { SourceSet } from './source-set.ts';
import type { UnitCompiler } from './unit-compiler.ts';

/** Compiled once for all boards and projects. */
export interface Framework extends CompiledUnits {
  /** Paths begin with `framework/`. */
  sources: SourceSet;
}

export const FRAMEWORK_INCLUDE_DIR = 'framework/include';
/** The framework's own code reaches its private headers as `kernel/...`. */
export const FRAMEWORK_PRIVATE_DIRS = [FRAMEWORK_INCLUDE_DIR, 'framework'];

export function frameworkKey(sources: SourceSet, fingerprints: Fingerprints): string {
  return cacheKey(fingerprints.frontEnd, fingerprints.backEnd, sources.stampOf(sources.paths));
}

export async function compileFramework(
  compiler: UnitCompiler,
  sources: SourceSet,
  onProgress?: (progress: UnitProgress) => void,
): Promise<Framework> {
  const units = sources.unitsIn('framework').map((path) => ({
    path,
    sources,
    includeDirs: FRAMEWORK_PRIVATE_DIRS,
    defines: [],
    mode: 'framework' as const,
  }));
  return { sources, ...(await compileUnits(compiler, units, onProgress)) };
}
