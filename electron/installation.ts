import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import type { BoardId } from '../shared/boards/board-id.ts';

/** Where the product's own files are, whether it runs from source (tsx, Vitest) or from dist/. */

const thisFile = fileURLToPath(import.meta.url);

const IS_BUNDLED = !thisFile.endsWith('.ts');
/** This file lies in electron/ and every bundle in dist/: both are one level down. */
export const ROOT_DIR = dirname(dirname(thisFile));
/**
 * The desktop package keeps the window's own files in an archive that only Electron can read. The
 * rest lies beside it (build/electron-builder.ts), so that workers never depend on the archive.
 */
const UNPACKED_DIR = ROOT_DIR.replace(/\.asar$/, '.asar.unpacked');
const ARCHIVE_DIR = ROOT_DIR.replace(/\.asar\.unpacked$/, '.asar');
export const RESOURCES_DIR = join(UNPACKED_DIR, 'resources');
export const FRAMEWORK_DIR = join(RESOURCES_DIR, 'framework');
export const EXAMPLES_DIR = join(RESOURCES_DIR, 'examples');
export const BOOTLOADER_DIR = join(RESOURCES_DIR, 'bootloader');
export const DIST_DIR = join(UNPACKED_DIR, 'dist');
export const RENDERER_DIR = join(ARCHIVE_DIR, 'dist', 'renderer');
export const PREBUILT_FRAMEWORK_FILE = join(DIST_DIR, 'framework.json');

export function bootloaderFile(board: BoardId): string {
  return join(DIST_DIR, `bootloader-${board}.hex`);
}

/** Every program that is bundled: its source, and its file in dist/. */
export const ENTRY_POINTS = {
  cli: { source: 'electron/cli/main.ts', bundle: 'cli.js' },
  desktop: { source: 'electron/desktop/main.ts', bundle: 'desktop.js' },
  // A sandboxed preload script cannot be an ES module.
  preload: { source: 'electron/desktop/preload.ts', bundle: 'preload.cjs' },
  buildWorker: { source: 'electron/builder/build-worker.ts', bundle: 'build-worker.js' },
  languageWorker: { source: 'electron/language/language-worker.ts', bundle: 'language-worker.js' },
  searchWorker: { source: 'electron/language/search-worker.ts', bundle: 'search-worker.js' },
  emulatorWorker: {
    source: 'electron/emulator/host/emulator-worker.ts',
    bundle: 'emulator-worker.js',
  },
} as const;

export function bundlePath(entry: keyof typeof ENTRY_POINTS): string {
  const isArchived = entry === 'desktop' || entry === 'preload';
  return join(isArchived ? ARCHIVE_DIR : UNPACKED_DIR, 'dist', ENTRY_POINTS[entry].bundle);
}

export function startWorker(
  entry: 'buildWorker' | 'emulatorWorker' | 'languageWorker' | 'searchWorker',
  options: WorkerOptions = {},
): Worker {
  if (IS_BUNDLED) return new Worker(bundlePath(entry), options);
  // Loading the sources takes a worker seconds, and the tests start hundreds.
  if (process.env.FLYPORT_DIST_IS_CURRENT) {
    return new Worker(bundlePath(entry), { execArgv: [], ...options });
  }
  // A worker does not inherit the TypeScript loader of its parent.
  const loader = JSON.stringify(import.meta.resolve('tsx/esm/api'));
  const source = JSON.stringify(pathToFileURL(join(ROOT_DIR, ENTRY_POINTS[entry].source)));
  return new Worker(`import(${loader}).then((tsx) => (tsx.register(), import(${source})));`, {
    execArgv: [],
    ...options,
    eval: true,
  });
}

/** Compiled files are kept in the checkout if there is one, else where the system keeps caches. */
export function cacheDirectory(): string {
  const { FLYPORT_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (FLYPORT_CACHE_DIR) return FLYPORT_CACHE_DIR;
  if (existsSync(join(ROOT_DIR, 'tsconfig.json'))) return join(ROOT_DIR, '.cache', 'toolchain');
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? homedir(), 'flyport-ide', 'Cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'flyport-ide');
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'flyport-ide');
}
