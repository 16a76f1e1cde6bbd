import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { patchTarget } from '../clang/target-patches.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  // Checking all 75 MB up front takes a second, and a compilation uses a small part of them.
  // Electron does not promise that V8's flags can be changed once it runs.
  if (!process.versions.electron) setFlagsFromString('--wasm-lazy-validation');
  const folder = dirname(createRequire(import.meta.url).resolve('@yowasp/clang'));
  const binary = await readFile(join(folder, 'llvm.core.wasm'));
  patchTarget(binary);
  return WebAssembly.compile(binary);
}

/** Loaded on demand: a build that finds everything in the cache never needs it. */
export function clangBinary(): Promise<WebAssembly.Module> {
  return (compiled ??= compile());
}
