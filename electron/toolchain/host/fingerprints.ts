import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ROOT_DIR } from '../../installation.ts';
import { cacheKey, type Fingerprints } from '../build/build-cache.ts';

/** Set by the bundler, as the sources are not shipped. */
declare const BUNDLED_FINGERPRINTS: Fingerprints | undefined;

const TOOLCHAIN_DIR = join(ROOT_DIR, 'electron', 'toolchain');
const VALUE_IMPORT = /^(?:import|export) (?!type )[^;'=]*'(\.[^']+\.ts)';/gm;

/** Hashes modules with all that they import. */
export function hashModules(entries: string[], loadedAtMs: number): string {
  const files = new Set(entries);
  const parts: unknown[] = [];
  for (const file of files) {
    const source = readFileSync(file, 'utf8');
    for (const [, path] of source.matchAll(VALUE_IMPORT)) files.add(resolve(dirname(file), path));
    // After an edit, the code that runs may not be the code on disk, and must not speak for it.
    parts.push(source, statSync(file).mtimeMs > loadedAtMs ? loadedAtMs : 0);
  }
  return cacheKey(parts);
}

export function fingerprintSources(loadedAtMs: number): Fingerprints {
  const hash = (...entries: string[]): string =>
    hashModules(
      entries.map((entry) => join(TOOLCHAIN_DIR, entry)),
      loadedAtMs,
    );
  const { dependencies } = JSON.parse(readFileSync(join(ROOT_DIR, 'package.json'), 'utf8'));
  return {
    frontEnd: cacheKey(
      dependencies['@yowasp/clang'],
      hash('clang/compile-to-ir.ts', 'host/installed-clang.ts'),
    ),
    backEnd: hash('codegen/generate-assembly.ts', 'assembler/assemble.ts'),
  };
}

export function toolchainFingerprints(): Fingerprints {
  if (typeof BUNDLED_FINGERPRINTS !== 'undefined') return BUNDLED_FINGERPRINTS;
  // A test runner reads the sources before it starts the process that runs them.
  return fingerprintSources(Number(process.env.FLYPORT_SOURCES_READ_AT ?? performance.timeOrigin));
}
