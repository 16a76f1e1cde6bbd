/** Sorts Vitest's files by what they import, so that no list has to be kept by hand. */
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { ROOT_DIR } from '../electron/installation.ts';
import { filesUnder } from './run-tool.ts';

const FOLDERS = ['build', 'electron', 'renderer', 'shared', 'tests'];
const VALUE_IMPORT = /(?:^(?:import|export) (?!type )[^;'=]*|\bimport\()'(\.[^']+\.tsx?)'/gm;
/** In a file that starts Clang, a worker, another program or a browser, or that lints. */
const STARTS_A_PROGRAM =
  /\brunClang\(|(?<!function )\bstartWorker\(|from '(node:child_process|@playwright\/test|eslint|dependency-cruiser)'/;
const REPLACES_MODULES = /\bvi\.(mock|doMock)\(/;

export interface TestFile {
  /** From the root, with `/` between folders. */
  path: string;
  isQuick: boolean;
  /** It needs Vite to load its modules, and a process of its own. */
  isIsolated: boolean;
}

const sources = new Map<string, string>();

function sourceOf(path: string): string {
  const file = `${ROOT_DIR}/${path}`;
  if (!sources.has(path)) sources.set(path, existsSync(file) ? readFileSync(file, 'utf8') : '');
  return sources.get(path) ?? '';
}

function withImports(path: string): string[] {
  const paths = new Set([path]);
  for (const importer of paths) {
    for (const [, imported] of sourceOf(importer).matchAll(VALUE_IMPORT)) {
      paths.add(posix.join(posix.dirname(importer), imported));
    }
  }
  return [...paths];
}

export function testFiles(): TestFile[] {
  return filesUnder(FOLDERS, /\.test\.ts$/).map((file) => {
    const path = file.replaceAll('\\', '/');
    const modules = withImports(path);
    const anyHas = (pattern: RegExp): boolean => modules.some((one) => pattern.test(sourceOf(one)));
    return {
      path,
      isQuick: !anyHas(STARTS_A_PROGRAM),
      // The window's modules keep their state in stores, and import what only Vite can load.
      isIsolated: anyHas(REPLACES_MODULES) || modules.some((one) => one.startsWith('renderer/')),
    };
  });
}
