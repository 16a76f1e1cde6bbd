/**
 * A project may come from anywhere, and its links with it. The command line follows them; the
 * window keeps to what the user opened, so it looks for them before it reads a project as a whole.
 */
import { readdir, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { InputError } from '../../shared/diagnostic.ts';
import { BUILD_FOLDER, GENERATED_FOLDER, type Project } from '../../shared/project.ts';
import { isLeftOutOfBuild } from '../project/layout.ts';
import { openProject } from '../project/project.ts';
import { SOURCE_LIMITS } from '../project/read-sources.ts';
import { resolveInside } from './confinement.ts';

/** Ours, and an old project's. */
const SETTINGS_NAME = /\.(json|conf|h)$/i;

async function realPathInside(directory: string, path: string): Promise<string> {
  return resolveInside(directory, path).catch(() => {
    const message = 'this link leads out of the project, and the window does not follow it';
    throw new InputError(`${message}. Put a copy in its place.`, { file: path });
  });
}

/** `path` is relative, with `/`. A folder for which `matters` is false is not entered. */
async function checkLinks(directory: string, matters: (path: string) => boolean): Promise<void> {
  const folders = [''];
  const linkedFolders = new Set<string>();
  let entryCount = 0;
  for (const folder of folders) {
    const entries = await readdir(join(directory, folder), { withFileTypes: true }).catch(() => []);
    if ((entryCount += entries.length) > 2 * SOURCE_LIMITS.folderEntries) {
      throw new InputError(
        "the project's folder holds too many files; give it a folder of its own",
      );
    }
    for (const entry of entries) {
      const path = posix.join(folder, entry.name);
      if (!matters(path)) continue;
      if (entry.isDirectory()) folders.push(path);
      if (!entry.isSymbolicLink()) continue;
      const target = await realPathInside(directory, path);
      if (linkedFolders.has(target) || !(await stat(target)).isDirectory()) continue;
      linkedFolders.add(target);
      folders.push(path);
    }
  }
}

/** Of all that a build reads or writes. The folders of pages and docs have readers that check. */
export async function confineBuild(directory: string): Promise<string> {
  const isOutput = (path: string): boolean =>
    [path, posix.dirname(path)].some((each) => [BUILD_FOLDER, GENERATED_FOLDER].includes(each));
  await checkLinks(directory, (path) => {
    const lowered = path.toLowerCase();
    if (lowered.split('/')[0] === BUILD_FOLDER) return isOutput(lowered);
    return !isLeftOutOfBuild(path, false);
  });
  return directory;
}

export async function confineSettings(directory: string): Promise<void> {
  await checkLinks(directory, (path) => SETTINGS_NAME.test(path));
}

export async function openConfined(directory: string): Promise<Project> {
  await confineSettings(directory);
  return openProject(directory);
}
