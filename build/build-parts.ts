import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileSync } from 'atomically';
import {
  bootloaderFile,
  DIST_DIR,
  ENTRY_POINTS,
  PREBUILT_FRAMEWORK_FILE,
  RENDERER_DIR,
  ROOT_DIR,
} from '../electron/installation.ts';
import { cacheKey, hashContent } from '../electron/toolchain/build/build-cache.ts';
import { BOARD_IDS } from '../shared/boards/board-id.ts';
import { filesUnder } from './run-tool.ts';

interface BuildPart {
  /** Folders, besides what all parts are made from. */
  inputs: string[];
  outputs: string[];
  /** Loaded only when needed, so that a start with nothing to build is quick. */
  load(): Promise<{ buildPart(): boolean | Promise<boolean> }>;
}

const PARTS: Record<string, BuildPart> = {
  node: {
    inputs: ['electron'],
    outputs: Object.values(ENTRY_POINTS).map(({ bundle }) => join(DIST_DIR, bundle)),
    load: () => import('./parts/node.ts'),
  },
  // Before the renderer, which holds the manual.
  reference: {
    inputs: ['resources/framework/include'],
    outputs: [join(ROOT_DIR, 'docs', 'api-reference.md')],
    load: () => import('./parts/reference.ts'),
  },
  renderer: {
    inputs: ['renderer', 'docs'],
    outputs: [RENDERER_DIR],
    load: () => import('./parts/renderer.ts'),
  },
  bootloader: {
    inputs: ['electron/toolchain', 'electron/flasher', 'resources/bootloader'],
    outputs: BOARD_IDS.map(bootloaderFile),
    load: () => import('./parts/bootloader.ts'),
  },
  framework: {
    inputs: ['electron/builder', 'electron/toolchain', 'electron/project', 'resources/framework'],
    outputs: [PREBUILT_FRAMEWORK_FILE],
    load: () => import('./parts/framework.ts'),
  },
};

export const PART_NAMES = Object.keys(PARTS);

const COMMON_FOLDERS = ['shared', 'build'];
const COMMON_FILES = ['package.json', 'package-lock.json', 'tsconfig.base.json', 'vite.config.ts'];

function hashInputs({ inputs }: BuildPart): string {
  const files = [...COMMON_FILES, ...filesUnder([...COMMON_FOLDERS, ...inputs])].filter(
    (file) => !/\.test\.tsx?$/.test(file) && existsSync(join(ROOT_DIR, file)),
  );
  return cacheKey(files.map((file) => [file, hashContent(readFileSync(join(ROOT_DIR, file)))]));
}

async function buildIfOutdated(name: string): Promise<boolean> {
  const part = PARTS[name];
  const stampFile = join(DIST_DIR, '.stamps', name);
  const stamp = hashInputs(part);
  const complete = [stampFile, ...part.outputs].every((path) => existsSync(path));
  if (complete && readFileSync(stampFile, 'utf8') === stamp) return true;

  console.error(`Building ${name}`);
  rmSync(stampFile, { force: true });
  const built = await (await part.load()).buildPart();
  if (built) writeFileSync(stampFile, stamp);
  else console.error(`error: the ${name} build failed`);
  return built;
}

export async function buildParts(names = PART_NAMES): Promise<boolean> {
  let built = true;
  for (const name of names) built = (await buildIfOutdated(name)) && built;
  return built;
}
