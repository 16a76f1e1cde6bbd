import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Clang } from '../clang/run-clang.ts';
import { patchTarget } from '../clang/target-patches.ts';

async function loadBinary(): Promise<WebAssembly.Module> {
  // Checking all 75 MB up front takes a second, and a compilation uses a small part of them.
  // Electron does not promise that V8's flags can be changed once it runs.
  if (!process.versions.electron) setFlagsFromString('--wasm-lazy-validation');
  const folder = dirname(createRequire(import.meta.url).resolve('@yowasp/clang'));
  const binary = await readFile(join(folder, 'llvm.core.wasm'));
  patchTarget(binary);
  return WebAssembly.compile(binary);
}

export const installedClang = new Clang(loadBinary);
