import { setTimeout as sleep } from 'node:timers/promises';
import type { BuildProgress } from '../../../shared/build.ts';
import type { Diagnostic } from '../../../shared/diagnostic.ts';
import type { ObjectFile } from '../assembler/object-file.ts';
import type { Unit, UnitCompiler, UnitResult } from './unit-compiler.ts';

export interface CompiledUnits {
  /** Of the files that compiled, in the order given. */
  objects: ObjectFile[];
  diagnostics: Diagnostic[];
  /** Those that the cache did not hold. */
  compiledFiles: string[];
}

export interface CompiledUnitResults extends CompiledUnits {
  /** One for each unit. */
  results: UnitResult[];
}

export type UnitProgress = Omit<BuildProgress, 'stage'>;

const LOCK_POLL_MS = 100;

/** A file that another process is compiling is left for last, so that processes share the work. */
export async function compileUnits(
  compiler: UnitCompiler,
  units: Unit[],
  onProgress?: (progress: UnitProgress) => void,
): Promise<CompiledUnitResults> {
  const results = new Map<Unit, UnitResult>();
  const compiledFiles: string[] = [];

  async function attempt(unit: Unit): Promise<UnitResult | undefined> {
    const release = compiler.cache.tryLock(compiler.keyOf(unit));
    if (!release) return undefined;
    try {
      const finishedElsewhere = compiler.lookUp(unit);
      if (finishedElsewhere) return finishedElsewhere;
      onProgress?.({ file: unit.path, done: results.size, total: units.length });
      compiledFiles.push(unit.path);
      return await compiler.compile(unit);
    } finally {
      release();
    }
  }

  for (const unit of units) {
    const cached = compiler.lookUp(unit);
    if (cached) results.set(unit, cached);
  }
  while (results.size < units.length) {
    for (const unit of units.filter((other) => !results.has(other))) {
      const result = await attempt(unit);
      if (result) results.set(unit, result);
    }
    if (results.size < units.length) await sleep(LOCK_POLL_MS);
  }
  const inOrder = units.flatMap((unit) => results.get(unit) ?? []);
  return {
    results: inOrder,
    objects: inOrder.flatMap(({ object }) => object ?? []),
    diagnostics: inOrder.flatMap(({ diagnostics }) => diagnostics),
    compiledFiles,
  };
}
